//! Pieces of valid input for the validators, with the lengths and the mix that such data has.

use crate::random::Random;

const LOWER: &str = "etaoinetaoinshrdlcumwfgypbvk";
const DIGITS: &str = "0123456789";
const HEX: &str = "0123456789abcdef";
const GREEK: &str = "αβγδεζηθικλμνξοπρστυφχψω";
const RUSSIAN: &str = "оеаинтсрвлкмдпуяыьгзбчйхжшюцщэф";
const JAPANESE: &str = "のにはをたがでてとしれさあるいうか日本人年大会国時語学生";

impl Random {
    fn one_of(&mut self, options: &'static str) -> &'static str {
        let options: Vec<&str> = options.split('|').collect();
        options[self.below(options.len())]
    }

    /// From `least` to `most` of these characters.
    pub fn run(&mut self, chars: &str, least: usize, most: usize) -> String {
        let chars: Vec<char> = chars.chars().collect();
        (0..least + self.below(most - least + 1)).map(|_| chars[self.below(chars.len())]).collect()
    }

    fn several(
        &mut self,
        most: usize,
        between: &str,
        mut item: impl FnMut(&mut Self) -> String,
    ) -> String {
        (0..=self.below(most)).map(|_| item(self)).collect::<Vec<String>>().join(between)
    }

    fn word(&mut self) -> String {
        let letters = if self.below(12) == 0 { "éèüñabcde" } else { LOWER };
        self.run(letters, 2, 9)
    }
}

pub fn ipv4(random: &mut Random) -> String {
    [0; 4].map(|_| random.below(256).to_string()).join(".")
}

pub fn log_line(random: &mut Random) -> String {
    let time = format!(
        "{:02}/{}/2024:{:02}:{:02}:{:02}",
        1 + random.below(28),
        random.one_of("Jan|May|Oct"),
        random.below(24),
        random.below(60),
        random.below(60)
    );
    let path = random.several(5, "/", |random| random.run(LOWER, 2, 12));
    let request = format!(
        "{} /{path}{} HTTP/1.1",
        random.one_of("GET|GET|GET|POST|HEAD"),
        random.one_of("|.html|.png|?id=42")
    );
    format!(
        "{} - {} [{time} +0000] \"{request}\" {} {}\n",
        ipv4(random),
        random.one_of("-|-|admin"),
        random.one_of("200|200|304|404"),
        random.below(90_000)
    )
}

pub fn csv_line(random: &mut Random) -> String {
    let field = |_: u8| match random.below(8) {
        0 => String::new(),
        1 | 2 => format!(
            "\"{}{}\"",
            random.several(8, " ", Random::word),
            random.one_of("|, Inc.| \"\"new\"\"||\nsecond line")
        ),
        3..6 => random.run(DIGITS, 1, 8),
        _ => random.word(),
    };
    [0; 6].map(field).join(",") + "\n"
}

pub fn json_string(random: &mut Random) -> String {
    let word = |random: &mut Random| random.word() + random.one_of(r#"|||||||||\n|\"|\u00e9"#);
    format!("\"{}\"\n", random.several(12, " ", word))
}

pub fn json_number(random: &mut Random) -> String {
    format!(
        "{}{}{}\n",
        random.one_of("||-"),
        random.below(100_000),
        random.one_of("||.5|.0625|.31415e-3")
    )
}

pub fn uuid(random: &mut Random) -> String {
    [8, 4, 4, 4, 12].map(|length| random.run(HEX, length, length)).join("-") + "\n"
}

pub fn base64_line(random: &mut Random) -> String {
    random.run("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/", 76, 76) + "\n"
}

pub fn dna(random: &mut Random) -> String {
    random.run("ACGT", 2000, 9000) + "TATAAATAGGCC"
}

pub fn mixed_scripts(random: &mut Random) -> String {
    let script = [LOWER, LOWER, GREEK, RUSSIAN, JAPANESE, "😀🎉"][random.below(6)];
    random.several(6, " ", |random| random.run(script, 2, 9)) + "\n"
}

pub fn greek_word(random: &mut Random) -> String {
    random.run(GREEK, 2, 10) + " "
}

pub fn russian_sentence(random: &mut Random) -> String {
    let clause = |random: &mut Random| random.several(6, " ", |random| random.run(RUSSIAN, 1, 10));
    random.run("ВНОПС", 1, 1) + &random.several(3, ", ", clause) + random.one_of(".\n|.\n|?\n")
}

pub fn japanese_sentence(random: &mut Random) -> String {
    random.several(4, "、", |random| random.run(JAPANESE, 4, 16)) + "。\n"
}

pub fn identifier(random: &mut Random) -> String {
    let script = [LOWER, LOWER, LOWER, GREEK, RUSSIAN, JAPANESE][random.below(6)];
    random.several(3, "_", |random| random.run(script, 2, 7)) + &random.run(DIGITS, 0, 1) + "\n"
}

/// One of the made-up words of the dictionary, whose seed is its number.
pub fn dictionary_word(number: usize) -> String {
    Random(number as u64 * 7919).run(LOWER, 4, 11)
}

pub const DICTIONARY_WORDS: usize = 1400;

pub fn known_word(random: &mut Random) -> String {
    dictionary_word(random.below(DICTIONARY_WORDS)) + " "
}

pub fn email(random: &mut Random) -> String {
    format!(
        "{}@{}.{}",
        random.several(2, ".", |random| random.run(LOWER, 3, 8)),
        random.run(LOWER, 3, 10),
        random.one_of("com|org|de|co.uk")
    )
}

pub fn version(random: &mut Random) -> String {
    format!(
        "{}.{}.{}{}",
        random.below(4),
        random.below(30),
        random.below(120),
        random.one_of("||||-rc.1|-beta")
    )
}

pub fn date(random: &mut Random) -> String {
    let time = format!("T{:02}:{:02}:00Z", random.below(24), random.below(60));
    format!(
        "{}-{:02}-{:02}{}",
        1950 + random.below(80),
        1 + random.below(12),
        1 + random.below(28),
        &time[..random.below(2) * time.len()]
    )
}
