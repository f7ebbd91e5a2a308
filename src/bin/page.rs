fn main() {
    ensemblenet::web::start();
}
