// Starts the headless browser that setup.sh found.
import puppeteer from "puppeteer-core";

/** @param {"chromium" | "firefox"} name */
export function launch(name) {
  const common = { protocolTimeout: 600_000 };
  if (name === "firefox") {
    return puppeteer.launch({ ...common, browser: "firefox", executablePath: process.env.FIREFOX });
  }
  // Chromium's sandbox cannot start as root, which CI machines often are.
  const args = process.getuid?.() === 0 ? ["--no-sandbox"] : [];
  return puppeteer.launch({ ...common, executablePath: process.env.CHROMIUM, args });
}
