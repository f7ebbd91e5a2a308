fn main() -> std::process::ExitCode {
    ensemblenet::cli::main()
}
