//! No bytes make the reader panic, even with a good checksum, and what it accepts can be used.
#![no_main]

use syzkit::{Basis, ErrorKind, Format, Options};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let body = &bytes[..bytes.len().saturating_sub(4)];
    let Ok(basis) = Basis::from_bytes(&[body, &crc32fast::hash(body).to_le_bytes()].concat()) else { return };
    assert_eq!(Basis::from_bytes(&basis.to_bytes().unwrap()).unwrap(), basis);
    basis.to_text(Format::Json).unwrap();
    let _ = basis.staircase().to_svg();
    if basis.ring().prime() != 0 {
        let matrix = basis.multiplication_matrix(0, &Options::new().memory_limit(1 << 20));
        assert!(!matrix.is_err_and(|error| error.kind() == ErrorKind::Internal));
    }
});
