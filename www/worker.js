// The end of each worker's script, after the generated glue. Its first message is the module.
addEventListener(
  "message",
  /** @param {MessageEvent<WebAssembly.Module>} event */
  (event) => {
    wasm_bindgen.initSync({ module: event.data });
    wasm_bindgen.start_worker();
  },
  { once: true },
);
// A module that cannot be received must reach the page as an error, not as silence.
addEventListener("messageerror", () => {
  throw new Error("the worker could not receive its module");
});
