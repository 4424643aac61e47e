fn main() {
    #[cfg(target_arch = "wasm32")]
    blockflow::programs::solver_worker();
}
