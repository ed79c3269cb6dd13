//! Checks requests against a specification as it was published, prose and page breaks included.
//!
//! The two texts each have a rule called `label`, and one's `Host` is not the other's `host`.
//! To see what was taken from them, run this in `examples/grammars`:
//!
//! `cnfc extract label-protocol.txt --import device-names.txt --start request --bytes`

use cnf_grammar::grammar;

grammar! {
    /// A request to a label printer.
    #[grammar(
        file = "examples/grammars/label-protocol.txt",
        import = "examples/grammars/device-names.txt",
        start = "request",
        bytes
    )]
    struct Request;
}

fn main() {
    let requests: [&[u8]; 3] = [
        // The label is in Latin-1, so this is not UTF-8.
        b"PRINT hall-2.example;copies=2;host=desk:631\r\nCr\xE8me br\xFBl\xE9e\r\n",
        b"PRINT hall-2.example;copies=200\r\nSugar\r\n",
        b"PRINT caf\xE9.example\r\nTea\r\n",
    ];
    for request in requests {
        println!("{}", request.escape_ascii());
        match Request::check(request) {
            Ok(()) => println!("    accepted"),
            Err(error) => println!("    {error}"),
        }
    }
}
