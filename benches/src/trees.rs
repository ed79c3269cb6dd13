//! Forests and trees, beside other parsers that build them.

mod peers;

use cnf_grammar::grammar;

use crate::inputs::Inputs;
use crate::memory::peak;
use crate::peers::{json, uri};
use crate::timing::{compare, missed, race};
use crate::workloads::*;

grammar! {
    #[grammar(file = "../examples/grammars/json.rules", keep(Object, Member, Array, Number, String, Constant))]
    struct JsonNodes;
    Value -> Constant | Object | Array | Number | String;
    Constant -> "false" | "null" | "true";
}

grammar! {
    #[grammar(file = "grammars/uri.rules", start = "Uri")]
    #[grammar(keep(Scheme, User, Host, Port, AfterAuthority, Query, Fragment))]
    struct UriParts;
}

grammar! {
    #[grammar(file = "grammars/script.rules", tokens, skip = "Space", keep(Statement, Expr))]
    struct ScriptNodes;
}

pub fn run() {
    json_trees();
    uri_trees();
    script_trees();
    forests();
}

fn json_trees() {
    for (name, input) in &real_json() {
        let nodes = JsonNodes::tree(input).unwrap().root().descendants().len() + 1;
        assert_eq!(peers::json_by_pest(input).unwrap().flatten().count(), nodes);
        let tree = || JsonNodes::tree(input).is_ok();
        let pest = || peers::json_by_pest(input).is_some();
        let serde = || serde_json::from_str::<serde_json::Value>(input).is_ok();
        compare(
            &format!("{name}, tree"),
            input.len(),
            &tree,
            &[("pest", 5.0, &pest), ("serde_json's Value", 1.5, &serde)],
        );
        report_heap(nodes, &tree);
    }
    let [small, large] = [1, 10].map(|size| Inputs::new().json(size * MEGABYTE, true));
    let times = race(&[&|| JsonNodes::tree(&small).is_ok(), &|| {
        JsonNodes::tree(&large).is_ok()
    }]);
    let ratio = times[1].as_secs_f64() / times[0].as_secs_f64();
    println!(
        "tree: 10 MB of JSON takes {ratio:.1}× the time of 1 MB (target 12×{})",
        missed(ratio <= 12.0)
    );
}

fn uri_trees() {
    let (inputs, regex) = (uris(), uri::with_captures());
    for input in &inputs {
        let (tree, captures) = (
            UriParts::tree(input).unwrap(),
            regex.captures(input).unwrap(),
        );
        let theirs = captures.iter().skip(1).flatten().map(|part| part.range());
        assert!(tree.root().nodes().map(|node| node.span()).eq(theirs));
    }
    let captures = || inputs.iter().all(|input| regex.captures(input).is_some());
    compare(
        "1,000 URIs, tree",
        inputs.concat().len(),
        &|| inputs.iter().all(|input| UriParts::tree(input).is_ok()),
        &[("regex's captures", 2.5, &captures)],
    );
}

fn script_trees() {
    let (input, pest) = (Inputs::new().script(MEGABYTE), peers::ScriptByPest::new());
    let nodes = ScriptNodes::tree(&input)
        .unwrap()
        .root()
        .descendants()
        .len()
        + 1;
    let tree = || ScriptNodes::tree(&input).is_ok();
    compare(
        "script, 1 MB, tree",
        input.len(),
        &tree,
        &[("pest with its Pratt parser", 2.0, &|| {
            pest.nodes(&input) == nodes
        })],
    );
    report_heap(nodes, &tree);
}

fn report_heap(nodes: usize, tree: &dyn Fn() -> bool) {
    let each = peak(tree).1 as f64 / nodes as f64;
    println!(
        "    {each:.1} bytes of heap for each of {nodes} nodes (target 32{})",
        missed(each <= 32.0)
    );
}

fn forests() {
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
