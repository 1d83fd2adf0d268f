//! Tokens, against logos with the same rules, on real files.

use std::path::{Path, PathBuf};

use logos::Logos;

use crate::Result;
use crate::measure::{header, row, timed};

/// Counts the tokens, and mixes their kinds and places into a checksum.
type Scanner = fn(&str) -> (usize, usize);

#[inline(always)]
fn tally(
    (count, sum): (usize, usize),
    (kind, start, end): (usize, usize, usize),
) -> (usize, usize) {
    (count + 1, sum.rotate_left(5) ^ (kind + start + 3 * end))
}

macro_rules! scanners {
    ($name:ident; skip $skip:literal; $($word:ident = $text:literal),*; $($kind:ident = $pattern:literal),*) => {
        mod $name {
            use super::{Logos, Scanner, tally};

            #[derive(Logos, Clone, Copy)]
            #[logos(skip $skip)]
            enum Kind {
                $(#[token($text, priority = 9)] $word,)*
                $(#[regex($pattern, allow_greedy = true)] $kind,)*
            }

            automata::automata! {
                static LEX = lexer { $(Kind::$word = $text,)* $(Kind::$kind = regex($pattern),)* skip = regex($skip) };
            }

            pub const BOTH: [Scanner; 2] = [
                |text| LEX.tokens(text).filter_map(|token| token.ok().map(|(kind, at)| (kind as usize, at.start, at.end))).fold((0, 0), tally),
                |text| {
                    let tokens = Kind::lexer(text).spanned();
                    tokens.filter_map(|(kind, at)| Some((kind.ok()? as usize, at.start, at.end))).fold((0, 0), tally)
                },
            ];
        }
    };
}

scanners! { json; skip r"[ \t\r\n]+";
    Open = "{", Close = "}", List = "[", EndList = "]", Colon = ":", Comma = ",", True = "true", False = "false", Null = "null";
    Number = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?",
    Text = r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#
}

scanners! { source; skip r"[ \t\r\n]+";
    Fn = "fn", Let = "let", Mut = "mut", If = "if", Else = "else", Match = "match", For = "for", While = "while",
    Return = "return", Pub = "pub", Use = "use", Impl = "impl", Struct = "struct", Enum = "enum", Const = "const",
    This = "self", Open = "{", Close = "}", Left = "(", Right = ")", List = "[", EndList = "]", Comma = ",",
    Semicolon = ";", Colon = ":", Path = "::", Dot = ".", Range = "..", Assign = "=", Equals = "==", Arrow = "->",
    Maps = "=>", And = "&&", Or = "||";
    Name = r"[\p{L}_][\p{L}0-9_]*",
    Number = r"[0-9][0-9a-zA-Z_]*(\.[0-9]+)?",
    Text = r#""([^"\\]|\\[\s\S])*""#,
    Character = r"'([^'\\]|\\.)'",
    Comment = r"//[^\n]*",
    Sign = r"[-+*/%!&|^<>?#@$'\\]"
}

/// All the files under `folder` with this extension, end to end.
fn gather(folder: &Path, extension: &str, text: &mut String) -> Result {
    let mut paths: Vec<PathBuf> =
        folder.read_dir()?.map(|entry| Ok(entry?.path())).collect::<Result<_>>()?;
    paths.sort();
    for path in paths.iter().filter(|path| !path.ends_with("target")) {
        if path.is_dir() {
            gather(path, extension, text)?;
        } else if path.extension().is_some_and(|own| own == extension) {
            *text += &(std::fs::read_to_string(path)? + "\n");
        }
    }
    Ok(())
}

/// The inputs are the engine's source and Cargo's metadata of this workspace, and the `.json` and
/// `.rs` files under each of `folders`.
pub fn run(folders: &[PathBuf]) -> Result {
    header("Tokens", &["Input", "MB", "Bytes a token", "MB/s", "logos"]);
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let mut cargo = std::process::Command::new(env!("CARGO"));
    let metadata =
        cargo.args(["metadata", "--format-version=1"]).current_dir(&root).output()?.stdout;
    let mut inputs =
        vec![("JSON: cargo metadata".to_owned(), String::from_utf8(metadata)?, json::BOTH)];
    for folder in [root.join("automata-engine")].iter().chain(folders) {
        for (extension, scanners) in [("json", json::BOTH), ("rs", source::BOTH)] {
            let mut text = String::new();
            gather(folder, extension, &mut text)?;
            let label =
                format!(".{extension} in {}", folder.file_name().unwrap_or_default().display());
            inputs.extend((!text.is_empty()).then_some((label, text, scanners)));
        }
    }
    for (label, text, scanners) in inputs {
        let [ours, theirs] = scanners.map(|scan| scan(&text));
        if ours != theirs {
            return Err(format!("the tokens differ on {label}: {ours:?} against {theirs:?}").into());
        }
        let mut least = [f64::MAX; 2];
        for side in (0..2).cycle().take(200) {
            least[side] = least[side].min(timed(|| scanners[side](&text)).1);
        }
        let megabytes = text.len() as f64 / 1e6;
        let (size, speed) = (text.len() as f64 / ours.0 as f64, megabytes / least[0]);
        row(&[
            label,
            format!("{megabytes:.1}"),
            format!("{size:.1}"),
            format!("{speed:.0}"),
            format!("{:.2}×", least[1] / least[0]),
        ]);
    }
    Ok(())
}
