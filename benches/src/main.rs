//! The benchmarks. `docs/performance.md` gives the method and the figures.
//!
//! Arguments pick groups by name; with none, all run.

mod automaton;
mod build_cost;
mod chart;
mod growth;
mod inputs;
mod memory;
mod outside;
mod peers;
mod scripts;
mod timing;
mod tokens;
mod trees;
mod values;
mod workloads;

const GROUPS: [(&str, fn()); 10] = [
    ("cyk", chart::run),
    ("automaton", automaton::run),
    ("tokens", tokens::run),
    ("trees", trees::run),
    ("values", values::run),
    ("languages", outside::speeds),
    ("growth", outside::scaling),
    ("scaling", growth::scaling),
    ("limits", growth::limits),
    ("build", build_cost::run),
];

fn main() {
    let chosen: Vec<String> = std::env::args().skip(1).collect();
    if let Some(unknown) = chosen
        .iter()
        .find(|&name| GROUPS.iter().all(|group| group.0 != name))
    {
        eprintln!(
            "no group is named `{unknown}`; there are {:?}",
            GROUPS.map(|group| group.0)
        );
        std::process::exit(2);
    }
    for (name, run) in GROUPS {
        if chosen.is_empty() || chosen.iter().any(|wanted| wanted == name) {
            println!("\n## {name}\n");
            run();
        }
    }
}
