//! The `automata` program: arguments, printing and exit codes. The work is the library's.

mod arguments;
mod commands;
mod delivery;
mod inputs;
mod output;
mod progress;
mod rendering;
mod report;

use std::process::ExitCode;

use clap::Parser;

/// How a command that ran to its end came out.
#[derive(Clone, Copy)]
enum Answer {
    Yes,
    No,
}

impl From<bool> for Answer {
    fn from(yes: bool) -> Self {
        if yes { Answer::Yes } else { Answer::No }
    }
}

fn main() -> ExitCode {
    let arguments = arguments::Arguments::parse();
    let mut stdout = output::Stdout::new();
    let outcome = commands::run(arguments.command, &arguments.reading, &mut stdout);
    match stdout.finish().and(outcome) {
        Ok(Answer::Yes) => ExitCode::SUCCESS,
        Ok(Answer::No) => ExitCode::from(1),
        Err(trouble) => {
            trouble.print();
            ExitCode::from(2)
        }
    }
}
