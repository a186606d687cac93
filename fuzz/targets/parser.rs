//! No text makes a reader panic, and what is read survives printing and solving.
#![no_main]

use syzkit::{ErrorKind, Numbers, Options, Problem, Ring};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let options = Options::new().memory_limit(1 << 17);
    let _ = Numbers::parse_table(&Ring::new(7, &["x", "y"], "lex").unwrap(), bytes);
    let Ok(problem) = Problem::parse_with(bytes, &options) else { return };
    let text = problem.to_text().unwrap();
    assert_eq!(Problem::parse(&text).unwrap().to_text().unwrap(), text);
    if problem.ring().prime() != 0 {
        assert!(!problem.solve(&options).is_err_and(|error| error.kind() == ErrorKind::Internal));
    }
});
