//! Hyperscan and re2c on a validator's pattern and input.

use std::path::Path;
use std::process::{Command, Stdio};

use regex_syntax::hir::{Class, Hir, HirKind};

use crate::Result;

/// `hir` in re2c's syntax.
fn for_re2c(hir: &Hir) -> Option<String> {
    let all = |parts: &[Hir], between: &str| {
        Some(format!(
            "({})",
            parts.iter().map(for_re2c).collect::<Option<Vec<String>>>()?.join(between)
        ))
    };
    let code = |c: char| format!(r"\U{:08X}", u32::from(c));
    match hir.kind() {
        HirKind::Empty => Some("\"\"".to_owned()),
        HirKind::Literal(text) => Some(format!(
            "\"{}\"",
            str::from_utf8(&text.0).ok()?.chars().map(code).collect::<String>()
        )),
        HirKind::Class(Class::Unicode(class)) => Some(format!(
            "[{}]",
            class
                .iter()
                .map(|range| format!("{}-{}", code(range.start()), code(range.end())))
                .collect::<String>()
        )),
        HirKind::Repetition(repeat) => Some(format!(
            "({}){{{},{}}}",
            for_re2c(&repeat.sub)?,
            repeat.min,
            repeat.max.map_or(String::new(), |most| most.to_string())
        )),
        HirKind::Capture(group) => for_re2c(&group.sub),
        HirKind::Concat(parts) => all(parts, " "),
        HirKind::Alternation(parts) => all(parts, "|"),
        _ => None,
    }
}

/// The best time of each on the valid `text`. `None` if it is not installed, or refuses the pattern.
pub fn seconds(pattern: &str, text: &[u8], scratch: &Path) -> Result<[Option<f64>; 2]> {
    let driver = Path::new(env!("CARGO_MANIFEST_DIR")).join("peers/scanner.c");
    let output = |program: &str, arguments: &[&str]| {
        let done = Command::new("timeout")
            .args(["60", program])
            .args(arguments)
            .current_dir(scratch)
            .stderr(Stdio::null())
            .output()
            .ok()?;
        done.status.success().then(|| String::from_utf8_lossy(&done.stdout).into_owned())
    };
    let time = |flags: &[&str]| {
        output("cc", &[&["-O2", "-I.", "-o", "scanner", driver.to_str()?], flags].concat())?;
        output("./scanner", &["text", &format!(r"^(?:{pattern})\z")])?.trim().parse::<f64>().ok()
    };
    std::fs::write(scratch.join("text"), text)?;
    // The text ends in a NUL that no validator's input holds, so re2c needs no other check of the end.
    let rule = for_re2c(&regex_syntax::parse(
        &pattern.replace("(?s).", r"[^\x00]").replace("[^\"", "[^\\x00\""),
    )?)
    .ok_or("a pattern has no form for re2c")?;
    let rules = format!(
        "/*!re2c\nre2c:yyfill:enable = 0;\nre2c:define:YYCTYPE = \"unsigned char\";\n{rule} \"\\x00\" {{ return 1; }}\n* {{ return 0; }}\n*/\n"
    );
    std::fs::write(scratch.join("rules.re"), rules)?;
    let re2c =
        output("re2c", &["-8", "-b", "--encoding-policy", "ignore", "-o", "rules.h", "rules.re"])
            .and_then(|_| time(&[]));
    Ok([time(&["-DHYPERSCAN", "-lhs"]), re2c])
}
