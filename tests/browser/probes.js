// Functions that run inside the page, to see what it would not otherwise show.

/** Runs in the page before its scripts, to keep hold of the workers and count their messages. */
export function watchWorkers() {
  window.living = new Set();
  window.made = 0;
  window.posted = 0;
  window.Worker = class extends Worker {
    constructor(...given) {
      super(...given);
      living.add(this);
      window.made++;
    }
    postMessage(message) {
      window.posted++;
      super.postMessage(message);
    }
    terminate() {
      living.delete(this);
      super.terminate();
    }
  };
}

/** Wasm memory never shrinks, so the free part is found by allocating until it has to grow. */
export function wasmBytesInUse() {
  const { memory, __wbindgen_malloc: allocate, __wbindgen_free: free } = wasm_bindgen.initSync({});
  const [size, block, taken] = [memory.buffer.byteLength, 1024, []];
  while (memory.buffer.byteLength === size) taken.push(allocate(block, 1));
  for (const address of taken) free(address, block, 1);
  // The allocator keeps 8 bytes of its own with each block.
  return size - taken.length * (block + 8);
}

/** Runs in the page before its scripts, to note the size in CSS pixels of all text on a canvas. */
export function watchCanvasText() {
  window.canvasText = [];
  const { fillText } = CanvasRenderingContext2D.prototype;
  CanvasRenderingContext2D.prototype.fillText = function (text, ...place) {
    const { a, b } = this.getTransform();
    const scale =
      (Math.hypot(a, b) * this.canvas.getBoundingClientRect().width) / this.canvas.width;
    const size = Number(this.font.match(/([\d.]+)px/)[1]) * scale;
    if (text) canvasText.push({ text, size: Math.round(size * 100) / 100 });
    fillText.call(this, text, ...place);
  };
}
