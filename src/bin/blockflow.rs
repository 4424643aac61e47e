fn main() -> std::process::ExitCode {
    blockflow::internals::command_line()
}
