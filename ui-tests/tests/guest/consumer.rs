//! Writes a crate outside the workspace and runs Cargo on it.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

pub struct Consumer {
    name: String,
    root: PathBuf,
}

impl Consumer {
    /// A crate that depends on `cnf-grammar` in the usual way.
    pub fn new(name: &str) -> Self {
        Self::with_manifest(name, "2024", &dependency("cnf-grammar", "cnf-grammar", ""))
    }

    /// `manifest` goes on from `[dependencies]`.
    pub fn with_manifest(name: &str, edition: &str, manifest: &str) -> Self {
        let consumer = Self {
            name: name.to_owned(),
            root: scratch().join(name),
        };
        let manifest = format!(
            "[workspace]\nresolver = '2'\n\
             [package]\nname = '{name}'\nedition = '{edition}'\n\
             [dependencies]\n{manifest}"
        );
        // Our own lock file names versions that are on disk already.
        let lock = fs::read_to_string(workspace().join("Cargo.lock")).unwrap();
        consumer
            .file("Cargo.toml", &manifest)
            .file("Cargo.lock", &lock)
    }

    pub fn file(self, path: &str, text: &str) -> Self {
        self.write(path, text);
        self
    }

    pub fn write(&self, path: &str, text: &str) {
        let path = self.root.join(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }

    /// Runs a command that must succeed, and gives its standard output.
    #[track_caller]
    pub fn cargo(&self, command: &str) -> String {
        let output = self.run(command);
        assert!(
            output.status.success(),
            "{}",
            String::from_utf8_lossy(&output.stderr)
        );
        String::from_utf8(output.stdout).unwrap()
    }

    /// Runs a command that must fail, and gives its standard error.
    #[track_caller]
    pub fn cargo_errors(&self, command: &str) -> String {
        let output = self.run(command);
        assert!(!output.status.success(), "`cargo {command}` succeeded");
        String::from_utf8(output.stderr).unwrap()
    }

    pub fn release_binary(&self) -> Vec<u8> {
        let file = format!("{}{}", self.name, std::env::consts::EXE_SUFFIX);
        fs::read(target().join("release").join(file)).unwrap()
    }

    pub fn doc_page(&self, page: &str) -> String {
        fs::read_to_string(target().join("doc").join(&self.name).join(page)).unwrap()
    }

    fn run(&self, command: &str) -> Output {
        Command::new(env!("CARGO"))
            .args(["--offline", "--quiet", "--color=never"])
            .args(command.split(' '))
            .current_dir(&self.root)
            .env("CARGO_TARGET_DIR", target())
            // Both only slow these short-lived builds down.
            .env("CARGO_INCREMENTAL", "0")
            .env("CARGO_PROFILE_DEV_DEBUG", "false")
            .output()
            .unwrap()
    }
}

/// A manifest's line for one of our packages, under the name `alias`.
pub fn dependency(alias: &str, package: &str, options: &str) -> String {
    let path = match package {
        "cnf-grammar" => workspace().to_owned(),
        _ => workspace().join(package),
    };
    let comma = if options.is_empty() { "" } else { "," };
    format!("{alias} = {{ package = '{package}', path = {path:?}{comma} {options} }}\n")
}

fn workspace() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

fn scratch() -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join("guests")
}

/// Shared, so that our crates and syn are built once.
fn target() -> PathBuf {
    scratch().join("target")
}
