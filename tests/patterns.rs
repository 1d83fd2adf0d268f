//! Random regexes and words, for the build script and the suite alike.

/// Characters of each UTF-8 length, of each class used below, and at the edges of the code space.
pub(crate) const CHARS: &str = "abkKK0٣_- \n\0\u{7f}\u{80}éÉßẞſσςΣ\u{301}\u{7ff}\u{800}中\u{d7ff}\u{e000}\u{ffff}𝐀😀\u{10ffff}";

const CLASSES: &str = r". (?s:.) \w \W \d \D \s \S \p{L} \P{L} \p{Lu} \p{Greek} \p{Han} [^a] [^é\d] [a-k] [é-σ] [\w&&[^\d]] [\p{L}--a-z] [[:alpha:]] (?-u:\w) [^\s\S] [\x{D7FF}-\x{E000}] [\x{FFFF}-\x{10FFFF}] ^ $";

pub(crate) struct Dice(pub(crate) u64);

impl Dice {
    pub(crate) fn below(&mut self, bound: usize) -> usize {
        self.0 =
            self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) as usize % bound
    }

    pub(crate) fn pick<T>(&mut self, mut items: impl Iterator<Item = T> + Clone) -> T {
        let at = self.below(items.clone().count());
        items.nth(at).unwrap()
    }

    pub(crate) fn pattern(&mut self, depth: usize) -> String {
        match self.below(if depth == 0 { 2 } else { 9 }) {
            0 => format!(r"\x{{{:X}}}", u32::from(self.pick(CHARS.chars()))),
            1 => self.pick(CLASSES.split(' ')).to_owned(),
            2..=4 => self.pattern(depth - 1) + &self.pattern(depth - 1),
            5 | 6 => format!("({}|{})", self.pattern(depth - 1), self.pattern(depth - 1)),
            7 => format!(
                "(?:{}){}",
                self.pattern(depth - 1),
                self.pick("* + ? {2} {0,2}".split(' '))
            ),
            _ => format!("(?i:{})", self.pattern(depth - 1)),
        }
    }
}
