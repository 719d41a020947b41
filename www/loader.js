// Loads the WebAssembly module, hands it a way to make workers, and explains any failure.
(async () => {
  /** The smallest module that uses a SIMD128 instruction. */
  const SIMD_PROBE = [
    0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 0, 1, 123, 3, 2, 1, 0, 10, 8, 1, 6, 0, 65, 0, 253, 15,
    11,
  ];
  const SLOW_MILLISECONDS = 15000;

  /** @param {string} id */
  const element = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

  /** @param {string} message */
  function fail(message) {
    element("failure").textContent = message;
    document.documentElement.dataset.state = "failed";
  }

  /** @param {string} url */
  async function download(url) {
    const response = await fetch(url).catch(() => null);
    if (!response?.ok) throw new Error(`the file ${url.slice(0, 80)} could not be fetched`);
    return response;
  }

  /**
   * A script's text. The single file has it inline, and the site has it in a file of its own.
   * @param {string} id
   */
  async function source(id) {
    const url = element(id).getAttribute("src");
    return url ? (await download(url)).text() : (element(id).textContent ?? "");
  }

  /**
   * The file is a small module from `src/pack`, which carries the page's own in a section.
   * @param {ArrayBuffer} file
   */
  async function unpacked(file) {
    const { module, instance } = await WebAssembly.instantiate(file);
    const { memory, bytes, unpack } = /** @type {Unpacker} */ (instance.exports);
    /** @param {number} length */
    const view = (length) => {
      // This may grow the memory, and so replace its buffer.
      const address = bytes(length);
      return new Uint8Array(memory.buffer, address, length);
    };
    const packed = new Uint8Array(WebAssembly.Module.customSections(module, "packed")[0] ?? []);
    view(packed.length).set(packed);
    return view(unpack());
  }

  async function compile() {
    const response = await download(element("wasm-source").getAttribute("content") ?? "");
    return WebAssembly.compile(await unpacked(await response.arrayBuffer()));
  }

  /**
   * Runs the glue, and returns a way to make workers. They are made from this page's own glue and
   * module, so two builds can never mix. The first starts now, while the module compiles.
   * @param {[string, string]} scripts
   */
  function prepare([glue, worker]) {
    const url = URL.createObjectURL(new Blob([glue, "\n", worker], { type: "text/javascript" }));
    /** @type {Worker[]} */
    const early = [];
    try {
      early.push(new Worker(url));
    } catch {
      // The pool will try again, and explain if it cannot.
    }
    document.head.append(Object.assign(document.createElement("script"), { text: glue }));
    return () => early.pop() ?? new Worker(url);
  }

  const lacking = [
    {
      name: "WebAssembly SIMD",
      works: globalThis.WebAssembly?.validate(new Uint8Array(SIMD_PROBE)),
    },
    { name: "nested CSS", works: CSS.supports("selector(&:has(a))") },
  ].find((feature) => !feature.works);
  if (lacking) {
    fail(
      `This browser lacks ${lacking.name}, which Dimscope needs. ` +
        "Use Chrome or Edge 112, Firefox 121, Safari 16.5, or any later version.",
    );
    return;
  }

  const isSite = element("glue-source").hasAttribute("src");
  const slow = setTimeout(
    () => fail("Dimscope's files are taking long to arrive. Check the network, or reload."),
    SLOW_MILLISECONDS,
  );
  try {
    const scripts = Promise.all([source("glue-source"), source("worker-source")]);
    const fonts = ["400", "600"].map((weight) =>
      document.fonts.load(`${weight} 1em "Dimscope Inter"`).catch(() => null),
    );
    const [spawn, module] = await Promise.all([scripts.then(prepare), compile(), ...fonts]);
    await wasm_bindgen({ module_or_path: module });
    element("single-file").hidden = !isSite;
    element("failure").textContent = "";
    wasm_bindgen.start_page(() => {
      const worker = spawn();
      worker.postMessage(module);
      return worker;
    });
  } catch (error) {
    // From disk or in a sandbox the site may not read its own files, but the single file needs none.
    if (isSite && (location.protocol === "file:" || origin === "null")) {
      location.replace(`dimscope.html${location.search}${location.hash}`);
    }
    const cause = error instanceof Error ? error.message : String(error);
    fail(
      `Dimscope could not start: ${cause}. Reload the page; if that does not help, ` +
        "this copy of the site is incomplete.",
    );
  } finally {
    clearTimeout(slow);
  }
})();
