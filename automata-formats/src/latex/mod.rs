//! LaTeX. It is read by `pasted`, with the pieces here.

pub mod write;

/// From α to ω, and from Α to Ω. A letter that looks Latin has no command.
const GREEK: [&str; 2] = [
    r"\alpha \beta \gamma \delta \varepsilon \zeta \eta \theta \iota \kappa \lambda \mu \nu \xi - \pi \rho \varsigma \sigma \tau \upsilon \varphi \chi \psi \omega",
    r"- - \Gamma \Delta - - - \Theta - - \Lambda - - \Xi - \Pi - - \Sigma - \Upsilon \Phi - \Psi \Omega",
];

/// The letter that a command such as `alpha` draws.
pub(crate) fn greek_letter(name: &str) -> Option<char> {
    let find = |(commands, first): (&'static str, char)| {
        (first..)
            .zip(commands.split(' '))
            .find(|(_, command)| command.strip_prefix('\\') == Some(name))
    };
    GREEK.into_iter().zip(['α', 'Α']).find_map(find).map(|(letter, _)| letter)
}

/// The length of the group that `text` opens with `{`, `[` or `(`, if it closes within `most` bytes.
pub(crate) fn group_length(text: &str, most: usize) -> Option<usize> {
    let open = *text.as_bytes().first()?;
    let close = b"}])"[b"{[(".iter().position(|&byte| byte == open)?];
    let (mut depth, mut braces) = (0_usize, 0_usize);
    let mut bytes = text.bytes().enumerate().take(most);
    while let Some((at, byte)) = bytes.next() {
        match byte {
            b'\\' => _ = bytes.next(),
            _ if byte == open && braces == 0 => depth += 1,
            _ if byte == close && braces == 0 && depth == 1 => return Some(at + 1),
            _ if byte == close && braces == 0 => depth -= 1,
            b'{' => braces += 1,
            b'}' => braces = braces.checked_sub(1)?,
            _ => {}
        }
    }
    None
}
