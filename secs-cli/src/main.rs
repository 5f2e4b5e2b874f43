//! The `secs` command.

fn main() -> std::process::ExitCode {
    secs_cli::main()
}
