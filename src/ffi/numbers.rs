//! `syz_numbers`.

use super::buffer::Bytes;
use super::guard::*;
use super::status::Status;
use crate::{Numbers, Ring};
use libc::c_char;

/// The images of integers in the ring's field. They need not be reduced.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_numbers_from_u64(
    ring: *const Ring,
    values: *const u64,
    len: usize,
    out: *mut *mut Numbers,
) -> Status {
    create(out, || Numbers::from_u64(handle(ring, "ring")?, array(values, len, "values")?))
}

/// The images of signed integers in the ring's field.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_numbers_from_i64(
    ring: *const Ring,
    values: *const i64,
    len: usize,
    out: *mut *mut Numbers,
) -> Status {
    create(out, || Numbers::from_i64(handle(ring, "ring")?, array(values, len, "values")?))
}

/// Fractions from limbs, as `mpz_export(limbs, &size, -1, 8, 0, 0, x)` writes them. `sizes`
/// holds two entries for each number: the limbs of its numerator, negated if it is negative,
/// and of its denominator, 0 for an integer. `limbs` holds them all, in that sequence.
/// Errors: BAD_PRIME if the ring's prime divides a denominator.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_numbers_from_limbs(
    ring: *const Ring,
    sizes: *const i64,
    sizes_len: usize,
    limbs: *const u64,
    limbs_len: usize,
    out: *mut *mut Numbers,
) -> Status {
    create(out, || {
        Numbers::from_limbs(
            handle(ring, "ring")?,
            array(sizes, sizes_len, "sizes")?,
            array(limbs, limbs_len, "limbs")?,
        )
    })
}

/// Reads decimal integers and fractions of any length, separated by commas or line ends.
/// Errors: PARSE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_numbers_parse(
    ring: *const Ring,
    text: *const c_char,
    len: usize,
    out: *mut *mut Numbers,
) -> Status {
    create(out, || Numbers::parse(handle(ring, "ring")?, super::guard::text(text, len)?))
}

/// Reads the coordinates of points from CSV or TSV.
/// Errors: PARSE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_numbers_parse_table(
    ring: *const Ring,
    text: *const c_char,
    len: usize,
    out: *mut *mut Numbers,
) -> Status {
    create(out, || Numbers::parse_table(handle(ring, "ring")?, super::guard::text(text, len)?))
}

/// Frees the handle. Whatever was made from it stays valid.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_numbers_free(numbers: *mut Numbers) {
    destroy(numbers);
}

/// How many numbers there are, and how many limbs they take. Either output may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_numbers_get_size(
    numbers: *const Numbers,
    count: *mut usize,
    limbs: *mut usize,
) -> Status {
    guard(|| {
        let numbers = handle(numbers, "numbers")?;
        if !limbs.is_null() {
            offer(limbs, numbers.to_limbs()?.1.len());
        }
        offer(count, numbers.len());
        Ok(())
    })
}

/// The characteristic of their field.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_numbers_get_prime(numbers: *const Numbers, out: *mut u64) -> Status {
    produce(out, || Ok(handle(numbers, "numbers")?.prime))
}

/// Copies the numbers, in [0, p).
/// Errors: UNSUPPORTED over Q.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_numbers_get_u64(
    numbers: *const Numbers,
    values: *mut u64,
    capacity: usize,
) -> Status {
    guard(|| {
        let words = handle(numbers, "numbers")?.as_u64()?;
        Output::new(values, capacity, words.len(), "values")?.fill(words.iter().copied());
        Ok(())
    })
}

/// Copies the numbers as `syz_numbers_from_limbs` reads them, for `mpz_import(x, size, -1, 8,
/// 0, 0, limbs)`. Fractions are in lowest terms, and every denominator is present.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_numbers_get_limbs(
    numbers: *const Numbers,
    sizes: *mut i64,
    sizes_capacity: usize,
    limbs: *mut u64,
    limbs_capacity: usize,
) -> Status {
    guard(|| {
        let (all_sizes, all_limbs) = handle(numbers, "numbers")?.to_limbs()?;
        let sizes = Output::new(sizes, sizes_capacity, all_sizes.len(), "sizes")?;
        Output::new(limbs, limbs_capacity, all_limbs.len(), "limbs")?.fill(all_limbs);
        sizes.fill(all_sizes);
        Ok(())
    })
}

/// The numbers in decimal, one to a line.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_numbers_to_text(numbers: *const Numbers, out: *mut *mut Bytes) -> Status {
    create(out, || Bytes::new(handle(numbers, "numbers")?.to_text()?))
}
