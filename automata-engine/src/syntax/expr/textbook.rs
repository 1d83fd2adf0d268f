//! The textbook's dialect: `∪`, `|` or `+` for union, `*`, `⁺`, powers, `ε`, `∅` and `Σ`.

use super::node::{DEEPEST_NESTING, Node};
use super::sigma::Sigma;
use crate::model::alphabet::is_spaced;
use crate::model::literal::unquote;
use crate::model::spell::is_word_char;
use crate::support::error::Diagnostic;
use crate::support::names::near_miss;
use crate::support::text::single_char;

const UNION: [char; 3] = ['∪', '|', '+'];
const CONCAT: [char; 4] = ['∘', '·', '◦', '⋅'];
const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
const REGEX_ONLY: [char; 7] = ['?', '.', '[', ']', '{', '}', '$'];

/// Whether the character stands for itself in an expression, with no quotes.
pub fn is_plain_symbol(c: char) -> bool {
    let has_meaning =
        [&UNION[..], &CONCAT, &SUPERSCRIPTS, &REGEX_ONLY].iter().any(|set| set.contains(&c));
    !has_meaning && !c.is_whitespace() && !c.is_control() && !"()*∗⁺^εϵλ∅Σ∩'\"\\".contains(c)
}

/// The tree, and the symbols that it names.
pub(super) fn parse(text: &str, sigma: &Sigma) -> Result<(Node, Vec<String>), Diagnostic> {
    let mut parser =
        Parser { text, at: 0, sigma, named: Vec::new(), first_sigma: None, run_end: 0 };
    let (node, _) = parser.union(0)?;
    if parser.peek().is_some() {
        return Err(parser.here("this `)` closes nothing"));
    }
    if let (Some(at), None, true) = (parser.first_sigma, sigma.given(), parser.named.is_empty()) {
        let help = "the expression names no symbol, so give it an alphabet";
        return Err(Diagnostic::new(at..at + 'Σ'.len_utf8(), "Σ is not known here").help(help));
    }
    Ok((node, parser.named))
}

struct Parser<'a> {
    text: &'a str,
    at: usize,
    sigma: &'a Sigma,
    named: Vec<String>,
    first_sigma: Option<usize>,
    /// The end of the last run of letters and digits that `long_symbol` looked at.
    run_end: usize,
}

/// A tree, and how deeply its repetitions nest.
type Parsed = Result<(Node, usize), Diagnostic>;

impl<'a> Parser<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn peek(&mut self) -> Option<char> {
        self.at = self.text.len() - self.rest().trim_start().len();
        self.rest().chars().next()
    }

    fn eat(&mut self, any_of: &[char]) -> bool {
        let next = self.peek().filter(|c| any_of.contains(c));
        self.at += next.map_or(0, char::len_utf8);
        next.is_some()
    }

    fn here(&self, message: impl Into<String>) -> Diagnostic {
        let length = self.rest().chars().next().map_or(0, char::len_utf8);
        Diagnostic::new(self.at..self.at + length, message)
    }

    fn too_deep(&self) -> Diagnostic {
        self.here(format!("the expression nests deeper than the limit of {DEEPEST_NESTING}"))
    }

    fn union(&mut self, depth: usize) -> Parsed {
        let mut height = 0;
        let mut options: Vec<Node> = Vec::new();
        loop {
            let mut factors: Vec<Node> = Vec::new();
            loop {
                let (factor, factor_height) = self.factor(depth)?;
                height = height.max(factor_height);
                factors.push(factor);
                if !self.eat(&CONCAT) && self.peek().is_none_or(|c| c == ')' || UNION.contains(&c))
                {
                    break;
                }
            }
            options.push(Node::Concat(factors));
            if !self.eat(&UNION) {
                return Ok((Node::Union(options), height));
            }
        }
    }

    fn factor(&mut self, depth: usize) -> Parsed {
        let (mut node, mut height) = self.atom(depth)?;
        while let Some((least, most)) = self.repetition()? {
            height += 1;
            if height > DEEPEST_NESTING {
                return Err(self.too_deep());
            }
            node = Node::Repeat { node: Box::new(node), least, most };
        }
        Ok((node, height))
    }

    fn repetition(&mut self) -> Result<Option<(u32, Option<u32>)>, Diagnostic> {
        let raised = self.eat(&['^']);
        let braced = raised && self.eat(&['{']);
        let bounds = if self.eat(&['*', '∗']) {
            (0, None)
        } else if self.eat(if raised { &['+'] } else { &['⁺'] }) {
            (1, None)
        } else {
            let digit = |c: char| {
                if raised {
                    c.to_digit(10)
                } else {
                    (0..).zip(SUPERSCRIPTS).find(|&(_, s)| s == c).map(|(n, _)| n)
                }
            };
            let digits = &self.rest()
                [..self.rest().find(|c| digit(c).is_none()).unwrap_or(self.rest().len())];
            if digits.is_empty() {
                return if raised {
                    Err(self.here("expected a number, `+` or `*` after `^`"))
                } else {
                    Ok(None)
                };
            }
            let power = digits
                .chars()
                .filter_map(digit)
                .try_fold(0_u32, |power, digit| power.checked_mul(10)?.checked_add(digit));
            let power = power.ok_or_else(|| {
                Diagnostic::new(self.at..self.at + digits.len(), "this power is too large")
            })?;
            self.at += digits.len();
            (power, Some(power))
        };
        if braced && !self.eat(&['}']) {
            return Err(self.here("expected `}`"));
        }
        Ok(Some(bounds))
    }

    fn atom(&mut self, depth: usize) -> Parsed {
        let next = self.peek();
        let start = self.at;
        if let Some(name) = self.long_symbol()? {
            self.at += name.len();
            return self.symbol(name.to_owned(), start);
        }
        let node = match next {
            Some('(') if depth == DEEPEST_NESTING => return Err(self.too_deep()),
            Some('(') => {
                self.at += 1;
                let inner = if self.peek() == Some(')') {
                    (Node::Concat(Vec::new()), 0)
                } else {
                    self.union(depth + 1)?
                };
                return if self.eat(&[')']) {
                    Ok(inner)
                } else {
                    Err(Diagnostic::new(start..start + 1, "this `(` is never closed"))
                };
            }
            Some('\'' | '"') => {
                let (name, length) = unquote(self.rest(), start)?;
                self.at += length;
                return self.symbol(name, start);
            }
            Some('{') if self.rest().starts_with("{}") => {
                self.at += 2;
                return Ok((Node::Union(Vec::new()), 0));
            }
            Some('ε' | 'ϵ' | 'λ') => Node::Concat(Vec::new()),
            Some('∅') => Node::Union(Vec::new()),
            Some('Σ') => {
                self.first_sigma.get_or_insert(start);
                Node::AnySymbol
            }
            Some(c) if is_plain_symbol(c) => {
                self.at += c.len_utf8();
                return self.symbol(c.to_string(), start);
            }
            other => return Err(self.not_an_atom(other)),
        };
        self.at += next.map_or(0, char::len_utf8);
        Ok((node, 0))
    }

    /// Where Σ has long symbols, the one that the next run of letters and digits spells.
    fn long_symbol(&mut self) -> Result<Option<&'a str>, Diagnostic> {
        let sigma = self.sigma;
        let Some(alphabet) = sigma.given().filter(|alphabet| is_spaced(alphabet)) else {
            return Ok(None);
        };
        let in_name = |c: char| is_word_char(c) && is_plain_symbol(c);
        if self.at < self.run_end {
            return Ok(None);
        }
        let run = &self.rest()[..self.rest().find(|c| !in_name(c)).unwrap_or(self.rest().len())];
        self.run_end = self.at + run.len();
        if alphabet.symbol(run).is_some() {
            return Ok(Some(run));
        }
        if single_char(run).is_some()
            || run.chars().all(|c| alphabet.symbol(&c.to_string()).is_some())
        {
            return Ok(None);
        }
        let help = near_miss(run, alphabet.names())
            .map_or("put spaces between long symbols".to_owned(), |meant| {
                format!("did you mean `{meant}`?")
            });
        Err(Diagnostic::new(self.at..self.at + run.len(), format!("symbol `{run}` is not in Σ"))
            .help(help))
    }

    fn symbol(&mut self, name: String, start: usize) -> Parsed {
        if name.is_empty() {
            return Err(Diagnostic::new(start..self.at, "a symbol cannot be the empty string")
                .help("the empty word is `ε` or `()`"));
        }
        self.sigma.admit(&name, start..self.at)?;
        self.named.push(name.clone());
        Ok((Node::Symbol(name), 0))
    }

    fn not_an_atom(&self, next: Option<char>) -> Diagnostic {
        let before = self.text[..self.at].trim_end();
        match next {
            _ if before.ends_with('+') && !before.ends_with("^+") => {
                Diagnostic::new(before.len() - 1..before.len(), "this `+` has nothing on its right")
                    .help("here `+` is union; for one or more write `^+` or `⁺`")
            }
            Some(c) if REGEX_ONLY.contains(&c) || c == '\\' => self
                .here(format!("`{c}` has no meaning in a textbook expression"))
                .help(format!("use a regex, or write {c:?} for the symbol")),
            Some('∩') => self
                .here("an expression has no intersection")
                .help("intersect two automata instead"),
            Some(c) => self.here(format!("expected a symbol, `ε`, `∅`, `Σ` or `(`, found {c:?}")),
            None => self.here("expected a symbol, `ε`, `∅`, `Σ` or `(`, but the expression ends"),
        }
    }
}
