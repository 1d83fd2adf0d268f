//! A lexer for a small language of assignments and loops. With the `regex` feature, a rule may also
//! be `regex("…")`.

use automata::{NoToken, automata, verify_tests};

#[derive(Clone, Copy, Debug, PartialEq)]
enum Token {
    Do,
    Done,
    Name,
    Number,
    Assign,
    Equals,
    Range,
}

automata! {
    let digits = plus(expr("0∪1∪2∪3∪4∪5∪6∪7∪8∪9"));
    let letter = nfa! { start = s, accept = {f}, (s, {'a'..='z', '_'}, f) };

    static LEX = lexer {
        Token::Do = "do",
        Token::Done = "done",
        Token::Name = concat(letter, star(union(letter, digits))),
        Token::Number = concat(digits, optional(concat(expr("'.'"), digits))),
        Token::Assign = "=",
        Token::Equals = "==",
        Token::Range = "..",
        skip = " ",
    };
}

fn main() -> Result<(), NoToken> {
    let text = "do i = 1..2.5 dozen == done";
    for token in LEX.tokens(text) {
        let (kind, range) = token?;
        println!("{kind:?} {}", &text[range]);
    }
    Ok(())
}

verify_tests!(LEX);

#[test]
fn agrees_with_a_scanner_written_by_hand() {
    fn first(text: &str) -> Option<(Option<Token>, usize)> {
        let span =
            |text: &str, fits: fn(char) -> bool| text.find(|c| !fits(c)).unwrap_or(text.len());
        let digits = |text: &str| span(text, |c| c.is_ascii_digit());
        let word = &text[..span(text, |c| matches!(c, 'a'..='z' | '0'..='9' | '_'))];
        Some(match (digits(text), word) {
            (0, "do") => (Some(Token::Do), 2),
            (0, "done") => (Some(Token::Done), 4),
            (0, "") if text.starts_with("==") => (Some(Token::Equals), 2),
            (0, "") if text.starts_with('=') => (Some(Token::Assign), 1),
            (0, "") if text.starts_with("..") => (Some(Token::Range), 2),
            (0, "") => text.starts_with(' ').then_some((None, 1))?,
            (0, _) => (Some(Token::Name), word.len()),
            (whole, _) => match text[whole..].strip_prefix('.').map_or(0, digits) {
                0 => (Some(Token::Number), whole),
                fraction => (Some(Token::Number), whole + 1 + fraction),
            },
        })
    }

    let pieces = ["do", "ne", "x", "1", ".", "=", " ", "é"];
    for number in 0..8_usize.pow(5) {
        let text: String = (0..5).map(|place| pieces[number >> (3 * place) & 7]).collect();
        let (mut expected, mut at) = (Vec::new(), 0);
        while let Some(c) = text[at..].chars().next() {
            let found = first(&text[at..]);
            let end = at + found.map_or(c.len_utf8(), |found| found.1);
            expected.extend(found.map_or(Some(Err(at)), |(kind, _)| Some(Ok((kind?, at..end)))));
            at = end;
        }
        assert!(
            LEX.tokens(&text).map(|token| token.map_err(|error| error.position())).eq(expected),
            "{text}"
        );
    }
}
