//! `syz_ring`.

use super::buffer::Bytes;
use super::guard::*;
use super::status::Status;
use crate::Ring;
use crate::runtime::Result;
use libc::c_char;

/// The ring modulo `prime`, or over Q for 0. `names` holds a name for each variable, the
/// largest first; NULL gives x1, x2, and so on. `order` is written as in a problem file, such
/// as "lex" or "wdegrevlex(1, 255)"; NULL gives degrevlex.
/// Errors: NOT_PRIME, INVALID_ORDER.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_ring_new(
    prime: u64,
    variables: usize,
    names: *const *const c_char,
    order: *const c_char,
    out: *mut *mut Ring,
) -> Status {
    create(out, || {
        Ring::check_count(variables)?;
        let name = |j: usize| match names.is_null() {
            true => Ok(format!("x{}", j + 1)),
            false => Ok(string(array(names, variables, "names")?[j], "names[j]")?.to_owned()),
        };
        let names = (0..variables).map(name).collect::<Result<Vec<_>>>()?;
        Ring::new(prime, &names, if order.is_null() { "degrevlex" } else { string(order, "order")? })
    })
}

/// Frees the handle. Whatever was made from it stays valid.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_ring_free(ring: *mut Ring) {
    destroy(ring);
}

/// The characteristic and the number of variables. Either output may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_ring_get_size(
    ring: *const Ring,
    prime: *mut u64,
    variables: *mut usize,
) -> Status {
    guard(|| {
        let ring = handle(ring, "ring")?;
        offer(prime, ring.prime());
        offer(variables, ring.variables());
        Ok(())
    })
}

/// The names of the variables, separated by single spaces.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_ring_get_names(ring: *const Ring, out: *mut *mut Bytes) -> Status {
    create(out, || Bytes::new(handle(ring, "ring")?.names().join(" ")))
}

/// The order, as `syz_ring_new` reads it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_ring_get_order(ring: *const Ring, out: *mut *mut Bytes) -> Status {
    create(out, || Bytes::new(handle(ring, "ring")?.order()))
}
