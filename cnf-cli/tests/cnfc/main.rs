//! Runs the `cnfc` binary as a user would.

mod compare;
mod files;
mod flags;
mod formats;
mod limits;
mod modes;
mod orders;
mod report;
mod support;
mod terminal;
mod transcripts;
