// Starts the headless browser that setup.sh found.
import puppeteer from "puppeteer-core";

/** Chromium's sandbox cannot start as root, which CI machines often are. */
export const CHROMIUM_FLAGS = process.getuid?.() === 0 ? ["--no-sandbox"] : [];

/** @param {"chromium" | "firefox"} name */
export function launch(name) {
  const common = { protocolTimeout: 600_000 };
  if (name === "firefox") {
    return puppeteer.launch({ ...common, browser: "firefox", executablePath: process.env.FIREFOX });
  }
  return puppeteer.launch({
    ...common,
    executablePath: process.env.CHROMIUM,
    args: [...CHROMIUM_FLAGS],
  });
}
