use super::*;
use crate::field::{Context, Word, with_word};
use crate::runtime::{Options, Tuning};
use crate::testing::*;
use fastrand::Rng;

fn naive_product<W: Word>(p: u64, a: &Mat<W>, b: &Mat<W>) -> Mat<W> {
    let entry =
        |i, j: usize| (0..a.cols()).fold(0, |sum, k| mul_add(p, sum, a.row(i)[k].get(), b.row(k)[j].get()));
    Mat::from_fn(a.rows(), b.cols(), |i, j| W::new(entry(i, j))).unwrap()
}

fn check_product<W: Word>(context: &Context, rng: &mut Rng, [rows, inner, cols]: [usize; 3]) {
    let p = context.field.p;
    let (a, b) = (random_mat::<W>(rng, p, rows, inner), random_mat::<W>(rng, p, inner, cols));
    let (old, expected) = (random_mat::<W>(rng, p, rows, cols), naive_product(p, &a, &b));
    for (update, kept, sign) in [(Update::Set, 0, 1), (Update::Add, 1, 1), (Update::Sub, 1, p - 1)] {
        let mut out = old.view().to_mat().unwrap();
        multiply(context, out.view_mut(), update, a.view(), b.view()).unwrap();
        let entry =
            |i, j: usize| W::new(mul_add(p, kept * old.row(i)[j].get(), sign, expected.row(i)[j].get()));
        assert!(
            out == Mat::from_fn(rows, cols, entry).unwrap(),
            "p = {p}, {rows} × {inner} × {cols}, {update:?}"
        );
    }
}

#[test]
fn products_agree_with_the_definition() {
    for seed in cases(1500) {
        let mut rng = Rng::with_seed(seed);
        let (p, options) = (pick(&mut rng, &PRIMES), random_options(&mut rng));
        let mut sizes = [(); 3].map(|()| pick(&mut rng, &[0, 1, 2, 5, 6, 7, 8, 9, 15, 16, 17, 31, 33]));
        sizes[rng.usize(..3)] = pick(&mut rng, &[3, 63, 64, 65, 255, 256, 257, 511, 512, 513]);
        with_context(p, &options, |context| with_word!(p, W => check_product::<W>(context, &mut rng, sizes)));
    }
}

#[test]
fn extreme_entries_do_not_overflow() {
    for (p, simd) in PRIMES.into_iter().flat_map(|p| [(p, true), (p, false)]) {
        // The largest centred values, the largest bytes of them, and full or alternating limbs.
        let values = [
            p - 1,
            p / 2,
            p / 2 + 1,
            32640,
            p.saturating_sub(32640),
            127 * 257,
            (1 << 26) - 1,
            !(((1 << 22) - 1) << 22),
        ];
        let options = Options { tuning: Tuning { simd, ..Tuning::DEFAULT }, ..Options::new() };
        with_context(p, &options, |context| {
            for (x, y, rows) in values
                .into_iter()
                .flat_map(|x| values.into_iter().flat_map(move |y| [(x % p, y % p, 1), (x % p, y % p, 24)]))
            {
                with_word!(p, W => {
                    let a = Mat::from_fn(rows, 1024, |_, _| W::new(x)).unwrap();
                    let b = Mat::from_fn(1024, 32, |_, _| W::new(y)).unwrap();
                    let expected = W::new(mul_add(p, 0, mul_add(p, 0, x, y), 1024));
                    let out = product(context, a.view(), b.view()).unwrap();
                    assert!(out == Mat::from_fn(rows, 32, |_, _| expected).unwrap(), "p = {p}: {x}·{y}");
                });
            }
        });
    }
}

/// The row rank profile, by fraction-free elimination.
fn naive_profile<W: Word>(p: u64, mat: &Mat<W>) -> Vec<bool> {
    let mut pivots: Vec<(usize, Vec<u64>)> = Vec::new();
    let is_new = |i| {
        let mut row: Vec<u64> = mat.row(i).iter().map(|x: &W| x.get()).collect();
        for (j, pivot) in &pivots {
            let factor = p - row[*j];
            row.iter_mut()
                .zip(pivot)
                .for_each(|(x, &y)| *x = mul_add(p, mul_add(p, 0, *x, pivot[*j]), factor, y));
        }
        row.iter().position(|&x| x != 0).map(|j| pivots.push((j, row))).is_some()
    };
    (0..mat.rows()).map(is_new).collect()
}

fn check_echelon<W: Word>(context: &Context, rng: &mut Rng) {
    let (p, rows, rank, cols) = (context.field.p, rng.usize(..90), rng.usize(..70), rng.usize(..70));
    let mat = naive_product(p, &random_mat::<W>(rng, p, rows, rank), &random_mat(rng, p, rank, cols));
    let (mut echelon, mut work, mut profile) =
        (Echelon::new(cols, rows).unwrap(), mat.view().to_mat().unwrap(), vec![]);
    for (_, batch) in work.view_mut().bands(rng.usize(1..100)) {
        profile.extend(echelon.push(context, batch).unwrap());
    }
    assert_eq!(profile, naive_profile(p, &mat));
    let select = |mat: &Mat<W>, wanted| {
        mat.view()
            .select_rows((0..rows).filter(|&i| profile[i] == wanted).collect::<Vec<_>>().into_iter())
            .unwrap()
    };
    let mut relations = select(&work, false).view().col_range(0..echelon.rank()).to_mat().unwrap();
    echelon.relations(context, relations.view_mut()).unwrap();
    assert!(naive_product(p, &relations, &select(&mat, true)) == select(&mat, false));
}

#[test]
fn elimination_finds_the_row_rank_profile_and_the_relations() {
    for seed in cases(600) {
        let mut rng = Rng::with_seed(seed);
        let (p, options) = (pick(&mut rng, &PRIMES), random_options(&mut rng));
        with_context(p, &options, |context| with_word!(p, W => check_echelon::<W>(context, &mut rng)));
    }
}
