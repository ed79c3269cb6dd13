//! Generates lalrpop's parser, if the feature asks for that peer.

fn main() {
    println!("cargo::rerun-if-changed=src/peers/script.lalrpop");
    #[cfg(feature = "lalrpop")]
    lalrpop::process_src().expect("the grammar is LR(1)");
}
