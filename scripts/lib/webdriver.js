// Prints the capabilities with which wasm-bindgen-test starts Chromium.
import { CHROMIUM_FLAGS } from "./browser.js";

const options = { binary: process.env.CHROMIUM, args: CHROMIUM_FLAGS };
console.log(JSON.stringify({ "goog:chromeOptions": options }));
