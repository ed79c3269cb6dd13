//! The tables of `parse`, `tree` and `sample`, as bytes.

use cnf_runtime::format::trees::TreeTables;

use crate::engines;
use crate::front::lower::Lowered;

pub(crate) fn write(lowered: &Lowered) -> Vec<u8> {
    let mut data = engines::trees::build(lowered);
    if data.has_keep {
        // The runtime defines the order of preference, over the tables as it reads them.
        let general = super::bytes::<TreeTables<'_>>(&data);
        data.fast_path =
            engines::trees::fast::build(&lowered.written, &data, &TreeTables::new(&general));
    }
    super::bytes::<TreeTables<'_>>(&data)
}
