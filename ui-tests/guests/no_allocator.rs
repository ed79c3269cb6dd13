//! Linking `alloc` would demand an allocator, which this crate lacks.
#![no_std]
#![deny(warnings)]

cnf_grammar::grammar! {
    #[grammar(engine = "dfa")]
    Number -> '-'? '0'..='9'+;
}

const _: () = assert!(Recognizer::accepts("-12") && !Recognizer::accepts("1-2"));

cnf_grammar::grammar! {
    #[grammar(tokens, bytes, skip = "Space")]
    struct Words;
    List -> Word+;
    #[token] Word -> b'\x80'..=b'\xFF'+;
    Space -> ' ';
}

#[unsafe(no_mangle)]
extern "C" fn run() -> bool {
    Recognizer::accepts(core::hint::black_box("7")) && Words::accepts(core::hint::black_box(b"\x80 \xFF"))
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    loop {}
}
