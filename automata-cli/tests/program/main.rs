//! The program, run through a shell in a scratch copy of `examples/`.

#![cfg(unix)]

mod commands;
mod grading;
mod lectures;
mod manual;

use std::path::Path;
use std::process::Command;

const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/..");

struct Shell(tempfile::TempDir);

struct Ran {
    code: i32,
    stdout: String,
    stderr: String,
}

impl Shell {
    fn new() -> Self {
        let shell = Self(tempfile::tempdir().unwrap());
        assert_eq!(
            shell.run(&format!("cp -R '{ROOT}/examples' . && cp examples/course/* .")).code,
            0
        );
        shell
    }

    fn run(&self, line: &str) -> Ran {
        let folder = Path::new(env!("CARGO_BIN_EXE_automata")).parent().unwrap();
        let path = format!("{}:{}", folder.display(), std::env::var("PATH").unwrap());
        let mut shell = Command::new("sh");
        let output = shell
            .args(["-c", line])
            .env("PATH", path)
            .env_remove("CLICOLOR_FORCE")
            .current_dir(&self.0)
            .output()
            .unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Ran {
            code: output.status.code().unwrap(),
            stdout: text(output.stdout),
            stderr: text(output.stderr),
        }
    }
}
