//! Assembles the one piece of WebAssembly that is written as text.

fn main() {
    let source = "src/measures/kernels/triangles/fused.wat";
    println!("cargo::rerun-if-changed={source}");
    #[cfg(any(feature = "web", feature = "js"))]
    {
        let folder = std::env::var("OUT_DIR").expect("cargo sets OUT_DIR");
        let module = wat::parse_file(source).expect("the module is valid");
        std::fs::write(format!("{folder}/fused.wasm"), module).expect("OUT_DIR is writable");
    }
}
