//! Unlucky primes, the steps of a lift, and saved bases.

use super::support::*;

fn primes_below(top: u64) -> impl Iterator<Item = u64> {
    (2..top).rev().filter(|&p| Ring::new(p, &["x"], "lex").is_ok())
}

#[test]
fn the_first_primes_may_all_be_unlucky_in_the_same_way() {
    let product = primes_below(1 << 30).take(25).map(|p| p.to_string()).collect::<Vec<_>>().join("*");
    let plane = ring(0, 2, "degrevlex");
    for (conditions, expected) in [
        // Two points meet; three fall on a line; a coefficient looks like zero; a denominator vanishes.
        (format!("points:\n0, 1\n{product}, 1"), format!("y - 1\nx^2 - {product}*x")),
        (format!("points:\n0, 0\n0, 1\n{product}, 0"), format!("y^2 - y\nx*y\nx^2 - {product}*x")),
        (format!("points: {product}, 1"), format!("y - 1\nx - {product}")),
        (format!("points: 1/({product}), 1"), format!("y - 1\nx - 1/({product})")),
        (format!("basis: {product}*x - 1, y"), format!("y\nx - 1/({product})")),
    ] {
        let basis = solve(&problem(&format!("prime: 0\nvariables: x, y\n{conditions}")));
        assert_eq!(basis.to_matrix().unwrap(), matrix(&plane, &expected));
    }
    // A Gröbner basis modulo all those primes, but not over Q.
    let almost = problem(&format!("prime: 0\nvariables: x, y\nbasis: x, y, x + {product}"));
    fails(almost.solve(&Options::new()), ErrorKind::NotGroebner, "does not reduce to zero");
}

#[test]
fn a_lift_can_be_spread_saved_and_resumed() {
    let (plane, options) = (ring(0, 2, "degrevlex"), Options::new());
    let problem = points(&plane, &random(1, 2 * 25, 100));
    let saved = |prime| solve(&problem.reduce(prime).unwrap()).to_bytes().unwrap();
    let (mut lift, add) =
        (Lift::new(), |lift: &mut Lift, prime| lift.add(&Basis::from_bytes(&saved(prime)).unwrap()).unwrap());
    assert!(add(&mut lift, 2) && add(&mut lift, 3) && lift.primes() == 1);
    assert!(add(&mut lift, 65521) && !add(&mut lift, 65521) && !add(&mut lift, 2) && lift.primes() == 1);
    let finish = |prime| add(&mut lift, prime).then(|| lift.finish(&problem, &options).unwrap()).flatten();
    assert_eq!(primes_below(u64::MAX).find_map(finish).unwrap(), solve(&problem));
    assert!(lift.primes() > 3);
    // These images solve a problem with fewer points too, but are not its basis.
    fails(
        lift.finish(&points(&plane, &random(1, 2 * 24, 100)), &options),
        ErrorKind::WrongBasis,
        "not an image of this problem",
    );
    fails(
        super::support::problem("prime: 0\nvariables: x\npoints: 1/6").reduce(3),
        ErrorKind::BadPrime,
        "divides a denominator",
    );
}

#[test]
fn threads_and_limits_apply_over_q() {
    let problem = points(&ring(0, 2, "degrevlex"), &random(2, 2 * 60, 200));
    assert_eq!(problem.solve(&Options::new().threads(3)).unwrap(), solve(&problem));
    fails(problem.solve(&Options::new().memory_limit(300_000)), ErrorKind::Memory, "limit");
    fails(
        super::support::problem("prime: 0\nvariables: x\nmatrix: x^2000000000\npoints: 1")
            .solve(&Options::new()),
        ErrorKind::Limit,
        "2^20",
    );
}

#[test]
fn damaged_bytes_are_refused() {
    for prime in [0, 7, LARGEST] {
        let bytes = solve(&points(&ring(prime, 2, "lex"), &[1, 2, 3, 4, 5, 4])).to_bytes().unwrap();
        for at in 0..bytes.len() {
            fails(Basis::from_bytes(&bytes[..at]), ErrorKind::Corrupt, "");
            let mut damaged = bytes.clone();
            damaged[at] ^= 1 << (at % 8);
            fails(Basis::from_bytes(&damaged), ErrorKind::Corrupt, "");
        }
        let mut later = bytes[..bytes.len() - 4].to_vec();
        later[8] = 2;
        later.extend(crc32fast::hash(&later).to_le_bytes());
        fails(Basis::from_bytes(&later), ErrorKind::Unsupported, "format version 2");
    }
}
