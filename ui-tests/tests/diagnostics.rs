//! Each file in `ui/` makes one mistake, and its `.stderr` is what the user then reads.
//!
//! After changing a message, run with `TRYBUILD=overwrite` and review the diff.

#[test]
fn each_mistake_gets_its_message() {
    trybuild::TestCases::new().compile_fail("tests/ui/**/*.rs");
}
