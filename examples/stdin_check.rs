//! Checks that standard input is lines of temperatures such as `-3°C`, in constant memory.
//!
//! `printf '21°C\n-3°C\n' | cargo run -p automata-examples --example stdin_check`

use std::io::{self, Read};
use std::process::ExitCode;

use automata::{Machine, nfa, verify_tests};

static READINGS: Machine = nfa! {
    start = line, accept = {line},
    (line, {'-', eps}) -> signed,
    (signed, 0..=9) -> number, (number, 0..=9) -> number,
    (number, '°') -> degrees,
    (degrees, {C, F}) -> unit,
    (unit, '\n') -> line,
};

/// Reads all of `input` through `buffer`. A chunk may end inside the two bytes of `°`.
fn check(mut input: impl Read, buffer: &mut [u8]) -> io::Result<Result<(), String>> {
    let (mut cursor, mut offset) = (READINGS.cursor(), 0_u64);
    loop {
        let length = input.read(buffer)?;
        if length == 0 {
            return Ok(if cursor.is_accepting() {
                Ok(())
            } else {
                Err("the last line is unfinished".to_owned())
            });
        }
        let mut before = cursor;
        cursor.feed_bytes(&buffer[..length]);
        if !cursor.can_accept() {
            // Go back to the copy, and find the very byte.
            for (at, byte) in (offset..).zip(buffer[..length].chunks(1)) {
                let expected = before.expected();
                before.feed_bytes(byte);
                if !before.can_accept() {
                    return Ok(Err(format!("byte {at}: expected one of {expected:?}")));
                }
            }
        }
        offset += length as u64;
    }
}

fn main() -> io::Result<ExitCode> {
    let verdict = check(io::stdin().lock(), &mut [0; 8192])?;
    println!("{}", verdict.as_ref().err().map_or("valid", String::as_str));
    Ok(ExitCode::from(u8::from(verdict.is_err())))
}

verify_tests!(READINGS);

#[test]
fn agrees_with_splitting_lines_whatever_the_chunk_size() {
    let is_line = |line: &str| {
        let number = line.strip_suffix("°C\n").or(line.strip_suffix("°F\n")).unwrap_or("");
        let digits = number.strip_prefix('-').unwrap_or(number);
        !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit())
    };
    automata::verify::predicate(&READINGS, 5, |text| text.split_inclusive('\n').all(is_line))
        .unwrap();
    for size in 1..12 {
        let verdict = |text: &str| check(text.as_bytes(), &mut vec![0; size]).unwrap();
        assert_eq!(verdict("21°C\n-3°F\n"), Ok(()));
        assert_eq!(verdict("21°C\n3°K\n"), Err(r#"byte 9: expected one of ["C", "F"]"#.to_owned()));
        assert_eq!(verdict("21°C"), Err("the last line is unfinished".to_owned()));
    }
}
