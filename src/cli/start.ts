#!/usr/bin/env node
// The executable. It stands apart from the command, since the cache only holds what is loaded after it is switched on.
import modules from "node:module";

// From Node.js 22.8 on.
(modules as { enableCompileCache?: () => void }).enableCompileCache?.();
void import("./main.js");
