//! The example against serde_json. The test is here so that running an example builds no parser.

#[path = "../../../examples/json_number.rs"]
#[expect(dead_code, reason = "its `main`")]
mod example;

use example::NUMBER;

#[test]
fn agrees_with_serde_json() {
    let is_number = |word: &str| serde_json::from_str::<serde_json::Number>(word).is_ok();
    assert_eq!(automata::verify::predicate(&NUMBER, 5, is_number).unwrap().cases(), 813_616);
    for word in ["-10.25E-07", "1.0e+", "1.2.3e4", "100000000000000000000000e1"] {
        assert_eq!(NUMBER.accepts(word), is_number(word), "{word}");
    }
}
