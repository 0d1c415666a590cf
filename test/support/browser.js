import puppeteer from "puppeteer-core";
import { Workspace } from "./workspace.js";

export function launchChromium() {
  const executablePath = new Workspace().run("sh", ["-c", "command -v chromium"]).trim();
  // Chromium has no sandbox for root, which is who CI runs as.
  const args = process.getuid?.() === 0 ? ["--no-sandbox"] : [];
  return puppeteer.launch({ executablePath, args, pipe: true, timeout: 0 });
}
