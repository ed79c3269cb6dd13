//! Forests and trees, beside other parsers that build them.

use crate::memory::peak;
use crate::peers::json;
use crate::timing::compare;
use crate::workloads::*;

pub fn run() {
    for (work, input) in &json_inputs() {
        let pest = || json::pest_with_pairs(input);
        compare(
            &format!("{work}, parse"),
            input.len(),
            &|| Json::parse(input).is_ok(),
            &[("pest", 0.2, &pest)],
        );
        let tree = || {
            Json::parse(input).is_ok_and(|forest| forest.tree().root().span().end == input.len())
        };
        compare(
            &format!("{work}, parse and tree"),
            input.len(),
            &tree,
            &[("pest", 0.2, &pest)],
        );
        println!(
            "    {} bytes of heap for each input byte",
            peak(tree).1 / input.len()
        );
    }
}
