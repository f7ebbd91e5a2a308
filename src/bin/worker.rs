fn main() {
    ensemblenet::web::start_worker();
}
