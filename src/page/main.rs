//! The entry points of the page and its workers, which share one WebAssembly module.

#[cfg(all(target_arch = "wasm32", not(target_feature = "simd128")))]
compile_error!(
    "the page needs SIMD, and RUSTFLAGS has replaced the flags in .cargo/config.toml: \
     use scripts/build, or add `-C target-feature=+simd128`"
);

#[cfg(target_arch = "wasm32")]
mod entry {
    use wasm_bindgen::prelude::wasm_bindgen;

    /// Takes the `Loader` of `www/glue.d.ts`, whose workers will call [`start_worker`].
    #[wasm_bindgen]
    pub fn start_page(loader: js_sys::Object) {
        dimscope_page::web::start_page(loader);
    }

    #[wasm_bindgen]
    pub fn start_worker() {
        dimscope_page::web::start_worker();
    }
}

fn main() {
    #[cfg(not(target_arch = "wasm32"))]
    eprintln!("This program is the web page. Run scripts/serve to build and open it.");
}
