//! Writes `regex!` calls on random patterns, so that the suite can test what the macro emits.

mod patterns;

fn main() {
    println!("cargo::rerun-if-changed=patterns.rs");
    let mut dice = patterns::Dice(12);
    let call = |_| {
        let pattern = dice.pattern(3);
        format!("({pattern:?}, automata::regex!({pattern:?})),\n")
    };
    let calls: String = (0..60).map(call).collect();
    let path = std::path::Path::new(&std::env::var_os("OUT_DIR").unwrap()).join("regexes.rs");
    std::fs::write(path, format!("&[{calls}]")).unwrap();
}
