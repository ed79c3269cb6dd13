//! What a grammar costs its user at build time, measured in scratch crates with default profiles.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

use serde_json::Value;

const HELLO: &str = r#"cnf_grammar::grammar! { S -> a B | D A; A -> a | B D | b D A B; B -> b | B A; D -> ε | B A; }
fn main() { assert!(Recognizer::accepts("ab")); }"#;

const PEST_HELLO: &str = r##"#[derive(pest_derive::Parser)] #[grammar_inline = r#"s = { "ab" }"#] struct P;
fn main() { assert!(<P as pest::Parser<Rule>>::parse(Rule::s, "ab").is_ok()); }"##;

pub struct Scratch(PathBuf);

impl Scratch {
    pub fn new(name: &str, dependencies: &str) -> Self {
        let folder =
            std::env::temp_dir().join(format!("cnf-benches-{}-{name}", std::process::id()));
        fs::create_dir_all(folder.join("src")).expect("the scratch folder can be made");
        let manifest = format!(
            "[package]\nname = \"scratch\"\nedition = \"2024\"\n[workspace]\n[dependencies]\n{dependencies}"
        );
        fs::write(folder.join("Cargo.toml"), manifest).expect("the scratch folder is writable");
        Self(folder)
    }

    /// Returns the seconds taken and the number of crates compiled. One job, so time is CPU time.
    fn build(&self, main: &str, profile: &str) -> (f64, usize) {
        fs::write(self.0.join("src/main.rs"), main).expect("the scratch folder is writable");
        let mut cargo = Command::new("cargo");
        cargo
            .args(["build", "--offline", "--jobs", "1", "--profile", profile])
            .current_dir(&self.0)
            .env_remove("CARGO_TARGET_DIR");
        let began = Instant::now();
        let output = cargo.output().expect("cargo runs");
        let log = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.success(), "{log}");
        (
            began.elapsed().as_secs_f64(),
            log.matches("Compiling").count(),
        )
    }

    /// The best of three debug builds, each after a change to `main`.
    pub fn rebuild(&self, main: &str) -> f64 {
        (0..3)
            .map(|_| self.build(main, "dev").0)
            .fold(f64::MAX, f64::min)
    }

    fn release_size(&self, main: &str) -> u64 {
        self.build(main, "release");
        let binary = format!("target/release/scratch{}", std::env::consts::EXE_SUFFIX);
        fs::metadata(self.0.join(binary))
            .expect("the binary was built")
            .len()
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        let _ = fs::remove_dir_all(&self.0);
    }
}

fn program(options: &str) -> String {
    format!(
        "cnf_grammar::grammar! {{ #[grammar({options})] struct G; }}\n{}",
        main_calling("G::accepts(&input)")
    )
}

fn main_calling(test: &str) -> String {
    format!(
        "fn main() {{ let input: String = std::env::args().collect(); println!(\"{{}}\", {test}); }}"
    )
}

/// The project's own grammars, and those of the corpus that `CNF_CORPUS` names.
fn grammars(root: &Path) -> Vec<(String, String)> {
    let own = ["examples/grammars/json.rules", "benches/grammars/uri.rules"];
    let mut grammars: Vec<_> = own
        .iter()
        .map(|path| (path.to_string(), format!("file = {:?}", root.join(path))))
        .collect();
    let sets = std::env::var("CNF_CORPUS")
        .map(|corpus| fs::read_dir(corpus).expect("the corpus is a folder"));
    for set in sets
        .into_iter()
        .flatten()
        .flatten()
        .filter(|entry| entry.path().is_dir())
    {
        let about = fs::read(set.path().join("about.json")).expect("a set has an about.json");
        let about: Value = serde_json::from_slice(&about).expect("about.json is JSON");
        let file = set
            .path()
            .join(about["file"].as_str().expect("about.json names a file"));
        let words = if about["words"] == true { "words" } else { "" };
        grammars.push((
            format!("corpus {}", set.file_name().display()),
            format!("file = {file:?}, start = {}, {words}", about["start"]),
        ));
    }
    grammars.sort();
    grammars
}

/// A word grammar with five rules for each of `names` nonterminals.
fn large_grammar(names: usize) -> String {
    let rules = |name: usize| {
        let other = |step: usize| (name * step + 1) % names;
        let (next, x, y, z) = (other(1), other(7), other(31), other(101));
        format!(
            "N{name} -> \"w{name}\" | \"w{x}\" N{next} | N{x} \"w{y}\" N{z} | N{y} N{z} N{x} \"end\" | \"w{z}\" \"w{y}\";\n"
        )
    };
    (0..names).map(rules).collect()
}

pub fn run() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let dependency = format!("cnf-grammar = {{ path = {root:?} }}");
    let ours = Scratch::new("ours", &dependency);
    let pest = Scratch::new("pest", "pest = \"2\"\npest_derive = \"2\"");
    // Cargo builds a path dependency incrementally, which costs extra, and a published one not.
    let published = Scratch::new(
        "published",
        &format!("{dependency}\n[profile.dev]\nincremental = false"),
    );
    let rivals = [
        ("ours by path", &ours, HELLO),
        ("ours as if published", &published, HELLO),
        ("pest", &pest, PEST_HELLO),
    ];
    let mut best = [(f64::MAX, 0); 3];
    for _ in 0..3 {
        for ((_, scratch, main), best) in rivals.iter().zip(&mut best) {
            let _ = fs::remove_dir_all(scratch.0.join("target"));
            let (seconds, crates) = scratch.build(main, "dev");
            *best = (seconds.min(best.0), crates);
        }
    }
    for ((name, ..), (seconds, crates)) in rivals.iter().zip(best) {
        println!(
            "clean build of a hello-world, {name}: {seconds:.1} s, {crates} crates, {:.2} of pest's time",
            seconds / best[2].0
        );
    }

    let bare = main_calling("input.is_empty()");
    let (bare_time, bare_size) = (ours.rebuild(&bare), ours.release_size(&bare));
    for (name, options) in grammars(&root) {
        let (time, size) = (
            ours.rebuild(&program(&options)) - bare_time,
            ours.release_size(&program(&options)) - bare_size,
        );
        println!(
            "{name}: adds {time:.2} s to a debug rebuild, and {} KB to a release binary",
            size / 1000
        );
    }
    for rules in [300, 3000, 30_000] {
        fs::write(ours.0.join("large.rules"), large_grammar(rules / 5))
            .expect("the scratch folder is writable");
        let [auto, cyk] = ["", ", engine = \"cyk\""].map(|engine| {
            ours.rebuild(&program(&format!("file = \"large.rules\", words{engine}"))) - bare_time
        });
        println!(
            "{rules} generated rules: add {auto:.2} s to a debug rebuild, or {cyk:.2} s with `engine = \"cyk\"`"
        );
    }
}
