//! The public interface, by topic. The comparison with the naive solver is in src/api/tests.rs.

mod api {
    mod bases;
    mod frozen;
    mod paper;
    mod rational;
    mod reading;
    mod recipes;
    mod scale;
    mod support;
}

#[path = "frozen/rust-0.1.rs"]
mod released;
