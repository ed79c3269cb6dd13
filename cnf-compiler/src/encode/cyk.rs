//! The bytes of the CYK engine's tables.

use cnf_runtime::format::cyk::CykTables;

use crate::engines::chart;
use crate::grammar::Indexed;

pub(crate) fn write(cnf: &Indexed<'_>) -> Vec<u8> {
    super::bytes::<CykTables<'_>>(&chart::build(cnf))
}
