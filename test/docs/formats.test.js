import { follow } from "../support/manual.js";

test.each(["formats.md", "changes.md"])("the commands print what %s shows", (page) => void follow(page));
