//! `wasm-bindgen`, with only the flags that Trunk and `scripts/build` pass. The published command cannot be installed
//! with its lock file, and takes far longer to compile, since it brings a test runner with a web server.

use std::path::PathBuf;

use anyhow::{Context, Result, bail};
use lexopt::prelude::*;
use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<()> {
    let mut bindgen = Bindgen::new();
    bindgen.typescript(true).omit_default_module_path(false);
    let mut folder = None;
    let mut arguments = lexopt::Parser::from_env();
    while let Some(argument) = arguments.next()? {
        match argument {
            Long("version") => {
                let version = wasm_bindgen_shared::version();
                println!("wasm-bindgen {}", version.split(' ').next().unwrap_or_default());
                return Ok(());
            }
            Long("target") => match arguments.value()?.string()?.as_str() {
                "web" => _ = bindgen.web(true)?,
                "no-modules" => _ = bindgen.no_modules(true)?,
                other => bail!("the target {other} needs the published wasm-bindgen-cli"),
            },
            Long("out-dir") => folder = Some(PathBuf::from(arguments.value()?)),
            Long("out-name") => _ = bindgen.out_name(&arguments.value()?.string()?),
            Long("no-typescript") => _ = bindgen.typescript(false),
            Value(input) => _ = bindgen.input_path(input),
            other => bail!(other.unexpected()),
        }
    }
    bindgen.generate(folder.context("--out-dir is required")?)
}
