/** What wasm-bindgen generates for `src/page/main.rs`. */
declare const wasm_bindgen: {
  (options: { module_or_path: WebAssembly.Module }): Promise<unknown>;
  initSync(options: { module?: WebAssembly.Module }): { memory: WebAssembly.Memory };
  start_page(loader: Loader): void;
  start_worker(): void;
};

/** What `src/page/web/loader.rs` asks for. */
type Loader = {
  spawn(): Worker;
  typeset(tex: string, isDisplay: boolean): Promise<string>;
  singleFile(): Promise<string>;
};

/** The exports of `src/tex/typesetter.rs`. */
type Typesetter = {
  memory: WebAssembly.Memory;
  bytes(length: number): number;
  typeset(isDisplay: boolean): number;
};
