//! The measurements that are more than the time of one call.

pub mod cancel;
pub mod race;
