/** What wasm-bindgen generates for `src/page/main.rs`. */
declare const wasm_bindgen: {
  (options: { module_or_path: WebAssembly.Module }): Promise<unknown>;
  initSync(options: { module?: WebAssembly.Module }): { memory: WebAssembly.Memory };
  start_page(spawn: () => Worker): void;
  start_worker(): void;
};

/** The exports of `src/pack/unpacker.rs`. */
type Unpacker = {
  memory: WebAssembly.Memory;
  bytes(length: number): number;
  unpack(): number;
};
