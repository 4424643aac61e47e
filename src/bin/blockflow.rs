fn main() -> std::process::ExitCode {
    blockflow::programs::command_line()
}
