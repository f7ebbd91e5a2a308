//! Assembles the one piece of WebAssembly that is written as text, and turns the manual's guides into the page's help.

#[cfg(feature = "web")]
#[path = "scripts/tools/help.rs"]
mod help;

fn main() {
    let source = "src/measures/kernels/triangles/fused.wat";
    println!("cargo::rerun-if-changed={source}");
    #[cfg(any(feature = "web", feature = "js"))]
    write("fused.wasm", wat::parse_file(source).expect("the module is valid"));
    #[cfg(feature = "web")]
    {
        write("guides.html", help::guides());
        write("glossary.html", help::glossary());
    }
}

#[cfg(any(feature = "web", feature = "js"))]
fn write(name: &str, content: impl AsRef<[u8]>) {
    let folder = std::env::var("OUT_DIR").expect("cargo sets OUT_DIR");
    std::fs::write(format!("{folder}/{name}"), content).expect("OUT_DIR is writable");
}
