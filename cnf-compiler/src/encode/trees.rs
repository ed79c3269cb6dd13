//! The tables of `parse` and `sample`, as bytes.

use cnf_runtime::format::trees::TreeTables;

use crate::engines;
use crate::front::lower::Lowered;

pub(crate) fn write(lowered: &Lowered) -> Vec<u8> {
    super::bytes::<TreeTables<'_>>(&engines::trees::build(lowered))
}
