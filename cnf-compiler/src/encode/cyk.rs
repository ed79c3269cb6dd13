//! The bytes of the CYK engine's tables.

use cnf_runtime::format::cyk::Cyk;

use crate::engines::chart;
use crate::grammar::Indexed;

pub(crate) fn write(cnf: &Indexed<'_>) -> Vec<u8> {
    super::bytes::<Cyk<'_>>(&chart::build(cnf))
}
