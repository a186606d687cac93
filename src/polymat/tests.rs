use super::*;
use crate::dense::Mat;
use crate::field::{Context, Word, with_word};
use crate::runtime::{Method, Options, Tuning};
use crate::testing::*;
use fastrand::Rng;

fn random_polymat<W: Word>(rng: &mut Rng, p: u64, rows: usize, cols: usize) -> PolyMat<W> {
    let (len, ragged) = (pick(rng, &[1, 2, 8, 9, 10, 16, 17, 33, 36, 65, 130]), rng.bool());
    let starts = starts_of((0..cols).map(|_| if ragged { rng.usize(..=len) } else { len })).unwrap();
    PolyMat { coefficients: random_mat(rng, p, rows, starts[cols]), starts }
}

fn check_product<W: Word>(context: &Context, rng: &mut Rng) {
    let (p, [rows, inner, cols]) = (context.field.p, [(); 3].map(|()| pick(rng, &[1, 1, 2, 3, 5, 9, 17])));
    let (a, b) = (random_polymat::<W>(rng, p, rows, inner), random_polymat::<W>(rng, p, 4, cols));
    let (a, b, b_rows) = (a.view(), b.view(), (0..inner).map(|_| rng.usize(..4)).collect::<Vec<_>>());
    let (full, kind) = (a.longest() + b.longest() + 1, rng.u8(..3));
    let window = |j| match (kind, rng.usize(..full)) {
        (0, _) => 0..full,
        (1, _) => b.len(j) / 2..b.len(j),
        (_, start) => start..rng.usize(start..=full),
    };
    let windows: Vec<_> = (0..cols).map(window).collect();
    let out = Product { a, b, b_rows: &b_rows, windows: &windows }.compute(context).unwrap();
    for (i, j) in (0..rows).flat_map(|i| (0..cols).map(move |j| (i, j))) {
        let mut expected = vec![W::ZERO; full];
        for (k, &b_row) in b_rows.iter().enumerate() {
            for (shift, x) in a.entry(i, k).iter().enumerate() {
                for (sum, y) in expected[shift..].iter_mut().zip(b.entry(b_row, j)) {
                    *sum = W::new(mul_add(p, sum.get(), x.get(), y.get()));
                }
            }
        }
        assert_eq!(out.view().entry(i, j), &expected[windows[j].clone()], "p = {p}, {:?}", context.tuning());
    }
}

#[test]
fn products_agree_with_the_definition() {
    for seed in cases(2500) {
        let mut rng = Rng::with_seed(seed);
        let (p, options) = (pick(&mut rng, &PRIMES), random_options(&mut rng));
        with_context(p, &options, |context| with_word!(p, W => check_product::<W>(context, &mut rng)));
    }
}

#[test]
fn long_transforms_of_extreme_entries_do_not_overflow() {
    let options =
        Options { tuning: Tuning { method: Some(Method::Transform), ..Tuning::DEFAULT }, ..Options::new() };
    for (p, len) in
        PRIMES.into_iter().flat_map(|p| [(p, 4096), (p, 4097), (p, 40_000)]).chain([(PRIMES[23], 1 << 21)])
    {
        with_context(p, &options, |context| {
            for value in [p - 1, p / 2] {
                with_word!(p, W => {
                    let a = vec![W::new(value); len];
                    let square = product_of(context, &a, &a, 0..2 * len - 1).unwrap();
                    let expected = |i: usize| mul_add(p, 0, mul_add(p, 0, value, value), (i + 1).min(2 * len - 1 - i) as u64);
                    assert!(square.iter().enumerate().all(|(i, c)| c.get() == expected(i)), "p = {p}, length {len}");
                });
            }
        });
    }
}

fn check_series<W: Word>(context: &Context, rng: &mut Rng) {
    let (p, degree, len, more) = (context.field.p, rng.usize(..50), rng.usize(..90), rng.usize(..90));
    let modulus = series::from_roots(context, random_mat::<W>(rng, p, 1, degree).row(0)).unwrap();
    let numerator = random_mat::<W>(rng, p, 1, len);
    let (mut high, mut low) = (Mat::zeros(1, degree).unwrap(), Mat::zeros(1, more).unwrap());
    series::add_expansion(context, high.view_mut(), numerator.view(), &modulus).unwrap();
    series::add_extension(context, low.view_mut(), high.view(), &modulus).unwrap();
    // Long division of the numerator times Y^(degree + more) leaves the quotient above the remainder.
    let mut rest: Vec<u64> =
        vec![0; degree + more].into_iter().chain(numerator.row(0).iter().map(|c| c.get())).collect();
    rest.resize(rest.len() + degree, 0);
    for top in (degree..rest.len()).rev() {
        for (i, c) in modulus[..degree].iter().enumerate() {
            rest[top - degree + i] = mul_add(p, rest[top - degree + i], p - rest[top], c.get());
        }
    }
    let found: Vec<u64> = low.row(0).iter().chain(high.row(0)).map(|c| c.get()).collect();
    assert_eq!(found, rest[degree..2 * degree + more]);
}

#[test]
fn expansions_agree_with_long_division() {
    for seed in cases(600) {
        let mut rng = Rng::with_seed(seed);
        let (p, options) = (pick(&mut rng, &PRIMES), random_options(&mut rng));
        with_context(p, &options, |context| with_word!(p, W => check_series::<W>(context, &mut rng)));
    }
}
