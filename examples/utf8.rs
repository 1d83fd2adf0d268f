//! A UTF-8 validator over bytes, with the well-formed sequences of the Unicode standard as its moves.
//!
//! `printf 'caf\303' | cargo run -p automata-examples --example utf8`

use std::io::{self, Read};
use std::process::ExitCode;

use automata::{Machine, nfa, verify_tests};

// `one`, `two` and `three` count the bytes still to come. After E0, ED, F0 and F4 the next byte has
// a narrower range, which rules out overlong forms, surrogates and codes past U+10FFFF.
static UTF8: Machine<u8> = nfa! {
    alphabet = u8, start = whole, accept = {whole},
    (whole, 0x00..=0x7F) -> whole,
    (whole, 0xC2..=0xDF) -> one,
    (whole, {0xE1..=0xEC, 0xEE, 0xEF}) -> two,
    (whole, 0xF1..=0xF3) -> three,
    (whole, 0xE0) -> e0, (e0, 0xA0..=0xBF) -> one,
    (whole, 0xED) -> ed, (ed, 0x80..=0x9F) -> one,
    (whole, 0xF0) -> f0, (f0, 0x90..=0xBF) -> two,
    (whole, 0xF4) -> f4, (f4, 0x80..=0x8F) -> two,
    (three, 0x80..=0xBF) -> two,
    (two, 0x80..=0xBF) -> one,
    (one, 0x80..=0xBF) -> whole,
};

fn main() -> io::Result<ExitCode> {
    let mut input: Vec<u8> = Vec::new();
    io::stdin().read_to_end(&mut input)?;
    let verdict = UTF8.check(&input);
    println!("{}", verdict.as_ref().map_or_else(ToString::to_string, |()| "valid".to_owned()));
    Ok(ExitCode::from(u8::from(verdict.is_err())))
}

verify_tests!(UTF8);

#[test]
fn agrees_with_from_utf8_on_every_string_of_up_to_three_bytes() {
    for length in 0..=3 {
        for number in 0..1_u32 << (8 * length) {
            let word = &number.to_le_bytes()[..length];
            assert_eq!(UTF8.accepts(word), str::from_utf8(word).is_ok(), "{word:x?}");
        }
    }
}

#[test]
fn agrees_with_from_utf8_on_random_longer_strings() {
    let mut seed = 1_u64;
    let mut below = |bound: u32| {
        seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (seed >> 33) as u32 % bound
    };
    let mut verdicts = [0, 0];
    for _ in 0..4000 {
        let length = 4 + below(200);
        let text: String = (0..length)
            .map(|_| char::from_u32(below(0x11_0000) >> below(16)).unwrap_or('a'))
            .collect();
        let mut word = text.into_bytes();
        for _ in 0..below(3) {
            let at = below(word.len() as u32) as usize;
            word[at] = below(256) as u8;
        }
        let is_valid = str::from_utf8(&word).is_ok();
        assert_eq!([UTF8.accepts(&word), UTF8.check(&word).is_ok()], [is_valid; 2], "{word:x?}");
        verdicts[usize::from(is_valid)] += 1;
    }
    assert!(verdicts.iter().all(|&count| count > 1000));
}
