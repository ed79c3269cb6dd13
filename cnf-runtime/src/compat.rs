//! Stand-ins for the parts of `core` that are newer than our `rust-version`.

use core::fmt;

/// `core::hint::cold_path`: the optimizer takes a branch that calls a cold function to be rare.
#[cold]
#[inline]
pub(crate) fn cold_path() {}

/// `core::fmt::from_fn`: a value that `write` displays.
pub(crate) fn display_with(
    write: impl Fn(&mut fmt::Formatter<'_>) -> fmt::Result,
) -> impl fmt::Display {
    struct Displayed<F>(F);

    impl<F: Fn(&mut fmt::Formatter<'_>) -> fmt::Result> fmt::Display for Displayed<F> {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            self.0(f)
        }
    }

    Displayed(write)
}
