//! The run-time limits, under an allocator that caps each test's memory. Time is capped in steps.
#![allow(unsafe_code)]

#[macro_use]
mod common;

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use cnf_grammar::{Limits, grammar};

thread_local! {
    /// The bytes that this thread holds, and the most that it has held.
    static HEAP: Cell<(isize, isize)> = const { Cell::new((0, 0)) };
}

const CAP: isize = 1 << 30;

struct Capped;

#[global_allocator]
static ALLOCATOR: Capped = Capped;

fn has_room(change: isize) -> bool {
    let (held, peak) = HEAP.get();
    HEAP.set((held + change, peak.max(held + change)));
    held + change <= CAP
}

// SAFETY: each call fails, or goes to `System` with its arguments unchanged.
unsafe impl GlobalAlloc for Capped {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        if has_room(layout.size() as isize) {
            unsafe { System.alloc(layout) }
        } else {
            std::ptr::null_mut()
        }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        has_room(-(layout.size() as isize));
        unsafe { System.dealloc(pointer, layout) }
    }

    unsafe fn realloc(&self, pointer: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        if has_room(size as isize - layout.size() as isize) {
            unsafe { System.realloc(pointer, layout, size) }
        } else {
            std::ptr::null_mut()
        }
    }
}

fn heap_for(call: impl FnOnce()) -> isize {
    HEAP.set((0, 0));
    call();
    HEAP.get().1
}

/// Allows a fixed number of steps for each byte.
fn linear(input: &str) -> Limits {
    Limits::new().with_work(200 * input.len() as u64)
}

grammar! { struct Palindrome; P -> a P a | b P b | a | b | ε; }

#[test]
fn a_limit_is_an_error_of_its_own() {
    let input = "a".repeat(4000);
    assert_eq!(Palindrome::check(&input), Ok(()));
    for (limits, message) in [
        (Limits::new().with_work(50_000), "work limit of 50000 steps"),
        (
            Limits::new().with_memory(50_000),
            "memory limit of 50000 bytes",
        ),
    ] {
        let error = Palindrome::check_with(&input, limits).unwrap_err();
        assert!(
            error.is_limit() && error.to_string().ends_with(message),
            "{error}"
        );
        assert!(
            Palindrome::parse_with(&input[..500], limits)
                .unwrap_err()
                .is_limit()
        );
        let mut matcher = Palindrome::matcher_with(limits);
        assert_eq!(
            (0..400).find_map(|_| matcher.feed(&input[..10]).err()),
            Some(error)
        );
    }
    assert!(!Palindrome::check("abc").unwrap_err().is_limit());
}

#[test]
fn the_memory_limit_bounds_the_heap() {
    let input = "a".repeat(4000);
    let limits = Limits::new().with_memory(4 << 20);
    assert!(
        heap_for(|| assert!(
            Palindrome::parse_with(&input, limits)
                .unwrap_err()
                .is_limit()
        )) <= 9 << 20
    );
}

#[test]
#[cfg_attr(debug_assertions, ignore = "a billion steps need a release build")]
#[should_panic = "call `check`"]
fn accepts_panics_past_the_default_limits() {
    let input = "a".repeat(5_000_000);
    assert!(Palindrome::check(&input).unwrap_err().is_limit());
    assert!(Palindrome::parse(&input[..20_000]).unwrap_err().is_limit());
    let _ = Palindrome::accepts(&input);
}

/// The sizes in `docs/limits.md`, cut down where the engines are not optimized.
const MILLION: usize = if cfg!(debug_assertions) {
    20_000
} else {
    1_000_000
};

#[test]
fn json_takes_linear_work_and_memory_by_depth() {
    let record = "\n    {\"key\": [1.5e3, true, \"text\"],\n     \"other\" : { } },";
    let long = format!(
        "[{}0{}]",
        record.repeat(10 * MILLION / record.len()),
        " ".repeat(MILLION)
    );
    let deep = "[".repeat(MILLION) + &"]".repeat(MILLION);
    on_each_engine!([file = "examples/grammars/json.rules"] {}, {
            assert!(heap_for(|| assert_eq!(G::check_with(&long, linear(&long)), Ok(()))) < 100_000);
            let spaced = format!("[{}[]]", " ".repeat(MILLION / 10));
    assert_eq!(G::parse_with(&spaced, linear(&spaced)).unwrap().count(), MILLION as u64 / 10 + 1);
    assert!(G::accepts(&deep) && G::check_with(&deep, linear(&deep)).is_ok() && G::parse(&deep).is_ok());
        });
}

#[test]
fn right_recursion_is_linear() {
    let (letters, list) = ("a".repeat(MILLION) + "b", "x , ".repeat(MILLION) + "x ");
    on_each_engine!({ S -> R a b; R -> a R | ε; }, {
        assert!(G::accepts(&letters));
        assert_eq!(G::parse_with(&letters, linear(&letters)).unwrap().tree().root().descendants().len(), 2 * MILLION + 1);
    });
    on_each_engine!([skip = "Ws"] { List -> x (',' List)?; Ws -> ' '; }, {
        assert_eq!(G::parse_with(&list, linear(&list)).unwrap().count(), 1);
    });
}

#[test]
fn an_automaton_allocates_only_for_deep_nesting() {
    grammar! { #[grammar(file = "examples/grammars/json.rules")] struct Json; }
    let shallow = "[".repeat(50) + &"]".repeat(50);
    assert_eq!(
        heap_for(|| assert!(Json::accepts(&shallow) && Json::check(&shallow).is_ok())),
        0
    );
    let mut matcher = Json::matcher();
    let pieces = std::iter::once("[").chain(std::iter::repeat_n("{\"a\": [1]}, ", 50_000));
    assert!(heap_for(|| pieces.for_each(|piece| matcher.feed(piece).unwrap())) < 100);
}

#[test]
fn a_tree_for_nothing_cannot_be_astronomical() {
    grammar! { S -> a ((b?){1000}){1000}{1000}; }
    assert!(Recognizer::accepts("a") && Recognizer::parse("a").unwrap_err().is_limit());
}
