import { exists } from "../files/disk.js";

/** Lets a script that was written on Windows run anywhere. */
export const portablePath = (path: string): string => (exists(path) ? path : path.replaceAll("\\", "/"));
