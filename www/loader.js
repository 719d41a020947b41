// Loads the WebAssembly module, hands it what only a loader can do, and explains any failure.
// It runs before the styles and the body, so that the module downloads while those are read.
(async () => {
  /** The smallest module that uses a SIMD128 instruction. */
  const SIMD_PROBE = [
    0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 0, 1, 123, 3, 2, 1, 0, 10, 8, 1, 6, 0, 65, 0, 253, 15,
    11,
  ];
  const SLOW_MILLISECONDS = 15000;

  /** @param {string} id */
  const element = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

  const parsed = new Promise((resolve) => addEventListener("DOMContentLoaded", resolve));

  /** @param {string} message */
  async function fail(message) {
    await parsed;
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
   * A module compiles as it arrives, which browsers allow only under its own MIME type.
   * Firefox can be far slower to call one that was streamed from a data URL.
   * @param {string} id
   */
  async function compile(id) {
    const response = await download(element(id).getAttribute("content") ?? "");
    const hasItsType = response.headers.get("content-type") === "application/wasm";
    return hasItsType && !response.url.startsWith("data:")
      ? WebAssembly.compileStreaming(response)
      : WebAssembly.compile(await response.arrayBuffer());
  }

  /**
   * The typesetter leaves its result in the place of the TeX.
   * @param {Typesetter} exports
   * @param {string} tex
   * @param {boolean} isDisplay
   */
  function convert({ memory, bytes, typeset }, tex, isDisplay) {
    /** @param {number} length */
    const view = (length) => {
      // This may grow the memory, and so replace its buffer.
      const address = bytes(length);
      return new Uint8Array(memory.buffer, address, length);
    };
    const input = new TextEncoder().encode(tex);
    view(input.length).set(input);
    return new TextDecoder().decode(view(typeset(isDisplay)));
  }

  /** A function from TeX to MathML, which fetches its module when it is first called. */
  function typesetter() {
    /** @type {Promise<WebAssembly.Module> | undefined} */
    let module;
    /** @type {Typesetter | undefined} */
    let exports;
    /** @type {Promise<unknown>} */
    let queue = Promise.resolve();
    let count = 0;
    /** @type {Loader["typeset"]} */
    async function typeset(tex, isDisplay) {
      module ??= compile("tex-source");
      // A chain of promises never yields, and a lesson may have thousands of formulas.
      if (++count % 200 === 0) await new Promise((resolve) => setTimeout(resolve));
      const own =
        exports ??
        /** @type {Typesetter} */ ((await WebAssembly.instantiate(await module)).exports);
      // An instance that traps is not used again.
      exports = undefined;
      const result = convert(own, tex, isDisplay);
      exports = own;
      return result;
    }
    /** @type {Loader["typeset"]} */
    return (tex, isDisplay) => {
      const result = queue.then(() => typeset(tex, isDisplay));
      queue = result.catch(() => null);
      return result;
    };
  }

  /**
   * Runs the glue, and returns a way to make workers. They are made from this page's own glue and
   * module, so two builds can never mix. The first starts now, while the module arrives.
   */
  function prepare() {
    const [glue, worker] = [
      element("glue-source").textContent,
      element("worker-source").textContent,
    ];
    const url = URL.createObjectURL(new Blob([`${glue}\n${worker}`], { type: "text/javascript" }));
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

  const isSite = !element("wasm-source").getAttribute("content")?.startsWith("data:");
  if (!isSite) await parsed;
  // Before the page has changed anything, this is the single file itself.
  const ownSource = isSite ? "" : `<!doctype html>\n${document.documentElement.outerHTML}`;
  const slow = setTimeout(
    () => fail("Dimscope's files are taking long to arrive. Check the network, or reload."),
    SLOW_MILLISECONDS,
  );
  try {
    const compiled = compile("wasm-source");
    const spawn = prepare();
    const fonts = ["400", "600"].map((weight) =>
      parsed.then(() => document.fonts.load(`${weight} 1em "Dimscope Inter"`)).catch(() => null),
    );
    const [module] = await Promise.all([compiled, ...fonts]);
    await wasm_bindgen({ module_or_path: module });
    element("single-file").hidden = !isSite;
    element("failure").textContent = "";
    wasm_bindgen.start_page({
      spawn() {
        const worker = spawn();
        worker.postMessage(module);
        return worker;
      },
      typeset: typesetter(),
      singleFile: async () => ownSource || (await download("dimscope.html")).text(),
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
