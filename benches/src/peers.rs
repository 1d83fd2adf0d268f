//! Finding and running the peers, and ourselves.

use std::ffi::OsString;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use automata::{Alphabet, Nfa};

use crate::Result;

const PATIENCE: Duration = Duration::from_secs(120);

/// A program that takes a task and files, and prints a line of figures.
pub struct Contestant(Vec<OsString>);

pub struct Peers {
    pub foma: Option<Contestant>,
    pub mata: Option<Contestant>,
}

pub fn ourselves() -> Result<Contestant> {
    Ok(Contestant(vec![std::env::current_exe()?.into(), "worker".into()]))
}

pub fn find(scratch: &Path) -> Result<Peers> {
    let sources = Path::new(env!("CARGO_MANIFEST_DIR")).join("peers");
    let succeeds = |command: &mut Command| {
        command.stderr(Stdio::null()).status().is_ok_and(|status| status.success())
    };
    let (foma, python) =
        (scratch.join("foma"), std::env::var_os("PYTHON").unwrap_or("python3".into()));
    let has_foma = succeeds(
        Command::new("cc")
            .arg("-O2")
            .arg(sources.join("foma.c"))
            .args(["-lfoma", "-lz", "-o"])
            .arg(&foma),
    );
    let has_mata = succeeds(Command::new(&python).args(["-c", "import libmata"]));
    for (name, _) in
        [("foma", has_foma), ("Mata", has_mata)].into_iter().filter(|(_, found)| !found)
    {
        println!("{name} is not installed, so it is left out.");
    }
    Ok(Peers {
        foma: has_foma.then(|| Contestant(vec![foma.into()])),
        mata: has_mata.then(|| Contestant(vec![python, sources.join("mata.py").into()])),
    })
}

impl Contestant {
    /// Its figures, or `None` if it gave up or ran out of time.
    pub fn run(&self, task: &str, files: &[&Path]) -> Result<Option<Vec<f64>>> {
        let mut child = Command::new(&self.0[0])
            .args(&self.0[1..])
            .arg(task)
            .args(files)
            .stdout(Stdio::piped())
            .spawn()?;
        let start = Instant::now();
        while child.try_wait()?.is_none() {
            if start.elapsed() > PATIENCE {
                child.kill()?;
                child.wait()?;
                return Ok(None);
            }
            std::thread::sleep(Duration::from_millis(20));
        }
        let output = child.wait_with_output()?;
        if !output.status.success() {
            return Err(format!("{:?} failed on {files:?}", self.0).into());
        }
        let figures: Vec<f64> = String::from_utf8(output.stdout)?
            .split_whitespace()
            .map(str::parse)
            .collect::<std::result::Result<_, _>>()?;
        Ok((!figures.is_empty()).then_some(figures))
    }
}

/// Writes `nfa`, which has no ε-move, as plain numbers for the peers: the numbers of states and
/// symbols; the starts and F, each after its size; then the moves.
pub fn write_numbers(nfa: &Nfa, alphabet: &Alphabet, path: &Path) -> Result {
    let listed = |states: Vec<usize>| {
        states.iter().fold(states.len().to_string(), |line, state| format!("{line} {state}")) + "\n"
    };
    let mut text = format!("{} {}\n", nfa.state_count(), alphabet.len());
    text += &listed(nfa.starts().iter().map(|state| state.index()).collect());
    text += &listed(
        nfa.states().filter(|&state| nfa.is_accepting(state)).map(|state| state.index()).collect(),
    );
    for (from, on, to) in nfa.transitions() {
        let symbol = on
            .and_then(|on| alphabet.symbol(nfa.alphabet().name(on)))
            .ok_or("the peers take no ε-moves")?;
        text += &format!("{} {} {}\n", from.index(), symbol.index(), to.index());
    }
    Ok(std::fs::write(path, text)?)
}
