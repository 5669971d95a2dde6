fn main() -> std::process::ExitCode {
    ardoise::main()
}
