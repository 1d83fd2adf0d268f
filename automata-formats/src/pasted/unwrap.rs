//! Taking Markdown and LaTeX off a text, in one pass. Nothing here knows the notation's grammar.

use std::ops::Range;

use automata_engine::model::literal::quoted;
use automata_engine::model::signs::{command_name, is_font_command, is_layout_command, of_command};
use automata_engine::model::spell::is_word_char;
use automata_engine::support::error::Diagnostic;

use super::markdown::{emphasis, entity, tag};
use super::plain::Plain;
use crate::latex::{greek_letter, group_length};

const DEEPEST_NESTING: usize = 32;

/// What the `}` of an open `{` does.
#[derive(Clone, Copy)]
enum Brace {
    /// It closes a set.
    Set,
    /// It ends an argument, and leaves this many empty cells.
    Argument(usize),
    /// It ends the label of an arrow, and leaves this.
    Label(&'static str),
    /// It ends a subscript or a name meant to the letter, which began at this length of the output.
    Subscript(usize),
    Verbatim(usize),
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Environment {
    Table,
    Equations,
    Other,
}

/// What is being unwrapped.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Markup {
    /// Lines of Markdown, LaTeX or both.
    Passage,
    /// The LaTeX or the HTML of one label in a picture.
    LatexLabel,
    HtmlLabel,
}

struct Unwrapper<'a> {
    source: &'a str,
    markup: Markup,
    /// Where the construct in hand starts, and how far it has been read.
    start: usize,
    at: usize,
    plain: Plain,
    /// Whether `%` opens a comment, and whether `>` starts every line.
    is_latex: bool,
    is_quotation: bool,
    in_math: bool,
    braces: Vec<Brace>,
    environments: Vec<Environment>,
    /// The closing markers of bold and italics that are still to come.
    closers: Vec<Range<usize>>,
    /// Where the line in hand ends, and whether it is a row of Markdown, or of a bare `tabular`.
    line_end: usize,
    has_bar: bool,
    is_row: bool,
}

/// The stretch `range` of `source`, without its markup.
pub(crate) fn unwrap(
    source: &str,
    range: Range<usize>,
    markup: Markup,
) -> Result<Plain, Diagnostic> {
    let text = &source[range.clone()];
    let mut unwrapper = Unwrapper {
        source: &source[..range.end],
        markup,
        start: range.start,
        at: range.start,
        plain: Plain::default(),
        is_latex: markup == Markup::LatexLabel
            || [r"\begin{", r"\item", "\\\\\n"].iter().any(|sign| text.contains(sign))
            || text.lines().any(|line| line.trim_end() == "%" || line.starts_with("% ")),
        is_quotation: markup == Markup::Passage
            && text.lines().all(|line| line.trim().is_empty() || line.starts_with('>')),
        in_math: false,
        braces: Vec::new(),
        environments: Vec::new(),
        closers: Vec::new(),
        line_end: range.start,
        has_bar: false,
        is_row: false,
    };
    while let Some(next) = unwrapper.rest().chars().next() {
        unwrapper.start = unwrapper.at;
        if unwrapper.at >= unwrapper.line_end {
            unwrapper.open_line();
            continue;
        }
        unwrapper.step(next);
        if unwrapper.braces.len().max(unwrapper.environments.len()) > DEEPEST_NESTING {
            let message =
                format!("braces or environments nest deeper than the limit of {DEEPEST_NESTING}");
            return Err(Diagnostic::new(unwrapper.start..unwrapper.at, message));
        } else if unwrapper.plain.text.len() > 4 * text.len() + 4096 {
            return Err(Diagnostic::new(
                unwrapper.start..unwrapper.at,
                "these cells span too many columns",
            ));
        }
    }
    Ok(unwrapper.plain)
}

impl<'a> Unwrapper<'a> {
    fn rest(&self) -> &'a str {
        &self.source[self.at..]
    }

    /// Moves on by `length` bytes, and writes `text` for all that has been read of this construct.
    fn put(&mut self, length: usize, text: &str) {
        self.at += length;
        self.plain.push(text, self.start..self.at);
    }

    fn environment(&self) -> Environment {
        self.environments.last().copied().unwrap_or(Environment::Other)
    }

    fn is_verbatim(&self) -> bool {
        self.markup != Markup::Passage
            || self.braces.iter().any(|brace| matches!(brace, Brace::Verbatim(_)))
    }

    fn open_line(&mut self) {
        let line = self.rest().split_inclusive('\n').next().unwrap_or_default();
        let is_fresh = self.source[..self.at].is_empty() || self.source[..self.at].ends_with('\n');
        self.line_end = self.at + line.len();
        self.has_bar = line.contains('|');
        self.is_row = !line.contains('=') && (line.contains(r"\\") || self.is_row);
        self.in_math &= !line.trim().is_empty();
        let hashes = line.len() - line.trim_start_matches('#').len();
        if self.is_quotation && line.starts_with('>') {
            self.at += 1;
        } else if is_fresh && hashes > 1 && line[hashes..].starts_with(' ') {
            // A heading may label what is below it. One `#` is a comment, as in any `.fa` file.
            self.at += hashes;
        }
    }

    fn step(&mut self, next: char) {
        let rest = self.rest();
        let before = self.source[..self.at].chars().next_back();
        if let Some(at) = self.closers.iter().position(|closer| closer.start == self.at) {
            self.at = self.closers.swap_remove(at).end;
            return;
        }
        if self.markup != Markup::LatexLabel && self.environment() != Environment::Table {
            if let Some((c, length)) = (next == '&').then(|| entity(rest)).flatten() {
                return self.put(length, c.encode_utf8(&mut [0; 4]));
            } else if let Some((left, length)) = (next == '<').then(|| tag(rest)).flatten() {
                return self.put(length, left);
            }
        }
        let is_quoted_char = next == '\''
            && rest.chars().nth(2) == Some('\'')
            && !before.is_some_and(is_word_char)
            && !rest[1..].starts_with(['\n', '\\']);
        match next {
            _ if self.markup == Markup::HtmlLabel => {
                self.put(next.len_utf8(), &rest[..next.len_utf8()])
            }
            _ if is_quoted_char && self.markup == Markup::Passage && !self.is_latex => {
                let length = rest.chars().take(3).map(char::len_utf8).sum();
                self.put(length, &rest[..length]);
            }
            '\\' => self.command(),
            '$' if self.in_math || rest[1..].contains('$') => {
                self.in_math = !self.in_math;
                self.at += if rest.starts_with("$$") { 2 } else { 1 };
            }
            '%' if self.is_latex => self.at += rest.find('\n').unwrap_or(rest.len()),
            '~' => self.put(1, " "),
            '\n' if self.environment() != Environment::Other => self.put(1, " "),
            '&' if self.environment() == Environment::Table
                || (self.is_row && self.environments.is_empty()) =>
            {
                self.put(1, " | ")
            }
            '&' if self.environment() == Environment::Equations || self.in_math => self.put(1, " "),
            '^' => {
                self.at += 1;
                self.open_argument(Brace::Argument(0));
            }
            '_' if rest.starts_with("_{") => {
                self.put(1, "_");
                self.open_argument(Brace::Subscript(self.plain.text.len()));
            }
            // As we write a subscript digit.
            '{' if rest.starts_with("{}_")
                && matches!(rest.as_bytes()[3..], [b'0'..=b'9', b'$', ..]) =>
            {
                let digit = usize::from(rest.as_bytes()[3] - b'0');
                self.put(4, &"₀₁₂₃₄₅₆₇₈₉"[3 * digit..][..3]);
            }
            '{' => self.open_brace(before),
            '}' => self.close_brace(),
            '*' | '_' if !self.in_math && !self.is_latex => {
                let Some((length, close)) = emphasis(before, rest) else {
                    return self.put(1, &rest[..1]);
                };
                self.closers.retain(|closer| closer.start > self.at);
                self.closers.push(self.at + close..self.at + close + length);
                self.at += length;
            }
            _ => self.put(next.len_utf8(), &rest[..next.len_utf8()]),
        }
    }

    /// A bare brace only groups in LaTeX, but many write sets with it all the same.
    fn open_brace(&mut self, before: Option<char>) {
        let inside = &self.rest()[1..];
        let command = inside.trim_start_matches(' ').strip_prefix('\\').map(command_name);
        let only_groups = command
            .is_some_and(|name| name.len() > 1 && (is_layout_command(name) || name == "color"))
            || (inside.starts_with(['-', '[', ']', '*', ',']) && inside[1..].starts_with('}'))
            || (inside.starts_with('}')
                && (inside[1..].starts_with(['$', '_', '^', '\''])
                    || before.is_some_and(|c| c == '$' || c.is_alphabetic())))
            || (self.markup == Markup::LatexLabel
                && !inside.contains(',')
                && !before.is_some_and(char::is_alphabetic));
        self.braces.push(if only_groups { Brace::Argument(0) } else { Brace::Set });
        self.put(1, if only_groups { "" } else { "{" });
    }

    fn close_brace(&mut self) {
        match self.braces.pop().unwrap_or(Brace::Set) {
            Brace::Set => self.put(1, "}"),
            Brace::Argument(cells) => self.put(1, &" | ".repeat(cells)),
            Brace::Label(end) => {
                self.put(1, end);
                self.open_argument(Brace::Argument(0));
            }
            Brace::Subscript(from) => {
                let subscript =
                    self.plain.take_from(from).replace(',', "_").replace([' ', '{', '}'], "");
                self.put(1, &subscript);
            }
            Brace::Verbatim(from) => {
                let name = self.plain.take_from(from);
                self.put(1, &quoted(&name, '"'));
            }
        }
    }

    fn open_argument(&mut self, brace: Brace) {
        if let Some(inside) = self.rest().trim_start_matches(' ').strip_prefix('{') {
            self.at = self.source.len() - inside.len();
            self.braces.push(brace);
        }
    }

    /// Passes over one argument in these brackets, if it comes next, and gives its content.
    fn skip(&mut self, open: char) -> Option<&'a str> {
        let rest = if open == '{' { self.rest().trim_start() } else { self.rest() };
        let length = rest.starts_with(open).then(|| group_length(rest, 2000)).flatten()?;
        self.at = self.source.len() - rest.len() + length;
        Some(&rest[1..length - 1])
    }

    fn skip_arguments(&mut self, count: usize) {
        self.at += usize::from(self.rest().starts_with('*'));
        for _ in 0..count {
            while self.skip('[').or_else(|| self.skip('(')).is_some() {}
            self.skip('{');
        }
    }

    fn begin(&mut self) {
        let name = self.skip('{').unwrap_or_default();
        self.skip('[');
        let bare = name.trim_end_matches('*');
        let is_grid = ["tabular", "array", "longtable", "tabularx", "tabu", "tblr", "NiceTabular"]
            .contains(&bare);
        self.skip_arguments(
            usize::from(is_grid || bare.ends_with("minipage") || bare.starts_with("alignat"))
                + usize::from(bare == "tabularx"),
        );
        let kind = if is_grid || bare.ends_with("matrix") {
            // An array also lines up equations.
            let body = self.rest().split(r"\end{").next().unwrap_or_default();
            let mut rows = body.split(r"\\").filter(|row| row.contains(['&', '=']));
            let equates = |row: &str| row.contains('=') || row.contains(r"\mapsto");
            if rows.next().is_none_or(equates) && rows.last().is_none_or(equates) {
                Environment::Equations
            } else {
                Environment::Table
            }
        } else if ["align", "eqnarray", "gather", "split", "cases", "flalign", "multline"]
            .iter()
            .any(|start| bare.starts_with(start))
        {
            Environment::Equations
        } else {
            Environment::Other
        };
        self.environments.push(kind);
        self.put(0, "\n");
    }

    fn command(&mut self) {
        let name = command_name(&self.rest()[1..]);
        self.at += 1 + name.len();
        let rest = self.rest();
        if let Some((c, length)) = code_point(rest).filter(|_| name == "texttt") {
            return self.put(length, c.encode_utf8(&mut [0; 4]));
        }
        let text = match name {
            // Markdown engines want the backslash of a brace doubled.
            "\\" if self.environment() == Environment::Other
                && rest.starts_with(['{', '}', '(', ')']) =>
            {
                return self.at -= 1;
            }
            "\\" | "newline" | "par" | "tabularnewline" | "cr" => {
                let unit = rest.strip_prefix('[').map(|size| {
                    size.trim_start_matches(|c: char| c.is_ascii_digit() || "-. ".contains(c))
                });
                if unit.is_some_and(|unit| {
                    unit.len() + 1 < rest.len()
                        && unit.starts_with(char::is_alphabetic)
                        && unit.get(2..3) == Some("]")
                }) {
                    self.skip('[');
                }
                "\n"
            }
            "begin" => return self.begin(),
            "end" => {
                self.skip('{');
                self.environments.pop();
                "\n"
            }
            "[" | "]" if self.has_bar && !self.is_latex => name,
            "(" | ")" | "[" | "]" => {
                self.in_math = "([".contains(name);
                if "()".contains(name) { "" } else { " " }
            }
            "item" => {
                self.put(0, "\n- ");
                // The label of a description is read, without its brackets.
                if let Some(length) =
                    rest.starts_with('[').then(|| group_length(rest, 200)).flatten()
                {
                    self.closers =
                        vec![self.at..self.at + 1, self.at + length - 1..self.at + length];
                }
                return;
            }
            "{" | "lbrace" => "{",
            "}" | "rbrace" => "}",
            "#" | "sharp" if !self.is_verbatim() => "'#'",
            "#" | "$" | "%" | "&" | "_" | "*" | ">" | "-" | "." | "+" => name,
            "backslash" | "textbackslash" => "\\",
            "prime" => "'",
            "colon" => ":",
            "coloneqq" => "=",
            "ldots" | "dots" | "cdots" | "vdots" => "…",
            "times" => "×",
            "subseteq" | "subset" => "⊆",
            "forall" => "∀",
            "hat" | "widehat" => {
                self.put(0, "hat");
                return self.open_argument(Brace::Argument(0));
            }
            "char" => {
                let digits = rest.find(|c: char| !c.is_ascii_digit()).unwrap_or(rest.len());
                let c = match rest[..digits].parse::<u8>() {
                    Ok(13) => '\'',
                    Ok(18) => '`',
                    code => code.map_or('?', char::from),
                };
                return self.put(digits, c.encode_utf8(&mut [0; 4]));
            }
            "hbox" => return self.open_argument(Brace::Verbatim(self.plain.text.len())),
            "set" | "Set" => {
                self.put(0, "{");
                return self.open_argument(Brace::Set);
            }
            "xrightarrow" | "overset" | "stackrel" => {
                self.put(0, " -");
                return self.open_argument(Brace::Label(if name == "xrightarrow" {
                    "-> "
                } else {
                    "-"
                }));
            }
            "multicolumn" => {
                let count = self.skip('{').and_then(|count| count.trim().parse::<u8>().ok());
                self.skip('{');
                return self.open_argument(Brace::Argument(usize::from(
                    count.unwrap_or(1).saturating_sub(1),
                )));
            }
            "multirow" | "textcolor" | "resizebox" | "scalebox" => {
                self.skip_arguments(1 + usize::from(name == "multirow" || name == "resizebox"));
                return self.open_argument(Brace::Argument(0));
            }
            "caption" | "section" | "subsection" | "subsubsection" | "paragraph" | "footnote" => {
                self.skip_arguments(0);
                self.put(0, "\n");
                return self.open_argument(Brace::Label("\n"));
            }
            "label" | "ref" | "cline" | "hhline" | "cmidrule" | "vspace" | "hspace" | "phantom"
            | "hphantom" | "color" | "rowcolor" | "cellcolor" | "tag" | "usepackage"
            | "usetikzlibrary" | "documentclass" | "tikzset" | "noalign" => {
                return self.skip_arguments(1);
            }
            "renewcommand" | "newcommand" | "setlength" | "rule" => return self.skip_arguments(2),
            "hline" | "toprule" | "midrule" | "bottomrule" | "centering" | "noindent" | "hfill"
            | "medskip" | "smallskip" | "bigskip" | "nonumber" | "notag" | "maketitle"
            | "endhead" | "newpage" | "\n" => " ",
            "left" | "right" if rest.starts_with('.') => return self.at += 1,
            _ if is_font_command(name)
                || ["makecell", "shortstack", "thead", "centerline"].contains(&name) =>
            {
                return self.open_argument(Brace::Argument(0));
            }
            _ if is_layout_command(name) => " ",
            _ => match greek_letter(name).or_else(|| of_command(name)) {
                Some(c) => return self.put(0, c.encode_utf8(&mut [0; 4])),
                None => &self.source[self.start..self.at],
            },
        };
        self.put(0, text);
    }
}

/// The character in `{U+20AC}`, as we write one that the standard fonts lack.
fn code_point(text: &str) -> Option<(char, usize)> {
    let digits = text.strip_prefix("{U+")?;
    let length = digits.bytes().take(7).position(|byte| byte == b'}')?;
    Some((char::from_u32(u32::from_str_radix(&digits[..length], 16).ok()?)?, length + 4))
}
