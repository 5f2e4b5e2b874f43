//! `secs completions`: a shell's completion script.

use std::io::Write;

use clap::CommandFactory;
use clap_complete::Shell;

use crate::Cli;
use crate::exit::{Outcome, Result};

const EXAMPLES: &str = "\
Examples:
  source <(secs completions bash)
  secs completions fish > ~/.config/fish/completions/secs.fish
  secs completions powershell | Out-String | Invoke-Expression";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The shell to complete in.
    shell: Shell,
}

pub fn run(args: &Args) -> Result {
    // The script is written to memory first, because clap_complete panics on a closed pipe.
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut Cli::command(), "secs", &mut script);
    std::io::stdout().write_all(&script)?;
    Ok(Outcome::Fine)
}
