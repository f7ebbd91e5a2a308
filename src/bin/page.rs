fn main() {
    ensemblenet::web::start_page();
}
