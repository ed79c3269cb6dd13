//! Compares `tree` with the trees of the real tool, which `Record.java` writes down.
//!
//! A recorded tree has a line for each node of a parser rule, children first: the rule's name, its
//! number of such children, and its bytes unless it is empty. ANTLR takes far longer than we do,
//! so the records stay in the system's folder for temporary files, under a hash of their inputs.

use std::ffi::OsString;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fmt, fs};

use cnf_conformance::Kept;
use cnf_conformance::antlr::Set;
use cnf_grammar::{Limits, Node};

pub struct Comparison {
    jar: OsString,
    folder: PathBuf,
    identical: usize,
    different: usize,
    /// Sentences that ANTLR does not read whole, or takes too long for.
    without_tree: usize,
}

impl Comparison {
    pub fn new(jar: OsString) -> Self {
        let folder = env::temp_dir().join("cnf-antlr-trees");
        fs::create_dir_all(&folder).expect("the folder for records can be made");
        Self {
            jar,
            folder,
            identical: 0,
            different: 0,
            without_tree: 0,
        }
    }

    /// Gives a line for each input whose trees differ.
    pub fn run(&mut self, set: &Set, kept: &Kept) -> Vec<String> {
        let rules = fs::read(&set.grammar).unwrap_or_default();
        let mut cases = Vec::new();
        for case in &set.cases {
            if let Ok(text) = fs::read_to_string(&case.input) {
                let mut hasher = DefaultHasher::new();
                (&rules, &kept.start, &text).hash(&mut hasher);
                let record = self.folder.join(format!("{:016x}", hasher.finish()));
                cases.push((&*case.input, text, record));
            }
        }
        self.record(set, kept, &cases);

        let (loaded, places) = (kept.compiled.load(), vec![(); kept.names.len()]);
        let mut differences = Vec::new();
        for (input, text, record) in &cases {
            let theirs = fs::read_to_string(record).unwrap_or_default();
            if theirs.is_empty() {
                self.without_tree += usize::from(kept.compiled.check(text).is_ok());
                continue;
            }
            let fault = match loaded.tree(&places, text, Limits::new()) {
                Err(error) => Some(error.to_string()),
                Ok(tree) => ((lines(tree.root())
                    .iter()
                    .map(String::as_str)
                    .chain(["no more"]))
                .zip(theirs.lines().chain(["no more"])))
                .find(|(ours, theirs)| ours != theirs)
                .map(|(ours, theirs)| format!("`{ours}`, where ANTLR has `{theirs}`")),
            };
            self.identical += usize::from(fault.is_none());
            self.different += usize::from(fault.is_some());
            differences.extend(fault.map(|fault| format!("{}: {fault}", input.display())));
        }
        differences
    }

    /// Runs ANTLR on the inputs that have no record yet.
    fn record(&self, set: &Set, kept: &Kept, cases: &[(&Path, String, PathBuf)]) {
        let missing = Vec::from_iter(cases.iter().filter(|(_, _, record)| !record.exists()));
        if missing.is_empty() {
            return;
        }
        let program = Path::new(env!("CARGO_MANIFEST_DIR")).join("src/bin/antlr/Record.java");
        let mut java = Command::new("java");
        java.args(["-Xss1g", "-cp"]).arg(&self.jar).arg(program);
        java.arg(&set.grammar).arg(&kept.start);
        for (input, _, record) in missing {
            java.arg(input).arg(record);
        }
        // The tool's warnings about a grammar are of no interest here.
        let status = java.stderr(Stdio::null()).status().expect("java runs");
        if !status.success() {
            println!("ANTLR failed on {}", set.grammar.display());
        }
    }
}

/// The lines of our tree, in the recorded format.
fn lines(root: Node<'_, ()>) -> Vec<String> {
    let line = |node: Node<'_, ()>| {
        let name_and_children = format!("{} {}", node.name(), node.nodes().count());
        match node.span() {
            span if span.is_empty() => name_and_children,
            span => format!("{name_and_children} {span:?}"),
        }
    };
    let (mut lines, mut pending) = (Vec::new(), vec![root]);
    while let Some(node) = pending.pop() {
        lines.push(line(node));
        pending.extend(node.nodes());
    }
    lines.reverse();
    lines
}

impl fmt::Display for Comparison {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "trees: {} identical, {} different; ANTLR has none for {} sentences",
            self.identical, self.different, self.without_tree
        )
    }
}
