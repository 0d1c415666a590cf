import { existsSync } from "node:fs";

/** Lets a script that was written on Windows run anywhere. */
export const portablePath = (path: string): string => (existsSync(path) ? path : path.replaceAll("\\", "/"));
