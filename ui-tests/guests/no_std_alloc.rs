//! Linking `std` would clash with this crate's panic handler.
#![no_std]
#![deny(warnings)]

use core::alloc::{GlobalAlloc, Layout};

cnf_grammar::grammar! { P -> a P a | b P b | ε; }

cnf_grammar::grammar! {
    #[grammar(tokens, skip = "Space", keep(List))]
    struct Lists;
    List -> '[' (List | Name)* ']';
    #[token] Name -> 'a'..='z'+;
    Space -> ' ';
}

#[unsafe(no_mangle)]
extern "C" fn run() -> bool {
    Recognizer::accepts("abba") && Recognizer::parse("aa").is_ok() && Lists::tree("[a []]").is_ok()
}

struct Exhausted;

unsafe impl GlobalAlloc for Exhausted {
    unsafe fn alloc(&self, _: Layout) -> *mut u8 {
        core::ptr::null_mut()
    }

    unsafe fn dealloc(&self, _: *mut u8, _: Layout) {}
}

#[global_allocator]
static ALLOCATOR: Exhausted = Exhausted;

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    loop {}
}
