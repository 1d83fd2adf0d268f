//! Each mistake gets one error, on its own token. `TRYBUILD=overwrite` rewrites the expectations.

#[test]
fn compile_errors() {
    trybuild::TestCases::new().compile_fail("ui/*.rs");
}
