//! The products, elimination, and the big-integer gcd beside num-bigint's.

use criterion::Criterion;
use num_integer::Integer;
use syzkit::Options;
use syzkit::internals::{
    Context, Echelon, Mat, Method, PolyMat, Product, Run, Tuning, Word, gcd, product, tuned,
};

fn with_context(p: u64, method: Option<Method>, work: impl FnOnce(&Context)) {
    let options = tuned(Options::new(), Tuning { method, ..Tuning::DEFAULT });
    let run = |run: Run| {
        work(&Context::new(p, run));
        Ok(())
    };
    Run::on_this_thread(&options, run).unwrap();
}

fn kernels<W: Word>(criterion: &mut Criterion, p: u64) {
    let random = |rows, cols| Mat::from_fn(rows, cols, |_, _| W::new(fastrand::u64(..p))).unwrap();
    with_context(p, None, |context| {
        for n in [64, 512] {
            let a = random(n, n);
            criterion.bench_function(&format!("product/{p}/{n}"), |b| {
                b.iter(|| product(context, a.view(), a.view()))
            });
            let eliminate = || Echelon::new(n, n)?.push(context, a.view().to_mat()?.view_mut());
            criterion.bench_function(&format!("elimination/{p}/{n}"), |b| b.iter(eliminate));
        }
    });
    for (size, len) in [(1, 1 << 16), (1, (1 << 16) + 1), (1, 70_000), (4, 1024), (16, 64), (64, 8)] {
        let mut a = PolyMat::<W>::zeros(size, std::iter::repeat_n(len, size)).unwrap();
        a.coefficients = random(size, size * len);
        let (b_rows, windows): (Vec<_>, Vec<_>) = (0..size).map(|k| (k, 0..2 * len - 1)).unzip();
        let square = Product { a: a.view(), b: a.view(), b_rows: &b_rows, windows: &windows };
        let forced = [Method::Evaluation, Method::Transform].map(Some).into_iter().filter(|_| len <= 64);
        for method in forced.chain([None]) {
            with_context(p, method, |context| {
                criterion.bench_function(&format!("polynomial/{p}/{size}x{len}/{method:?}"), |b| {
                    b.iter(|| square.compute(context))
                });
            });
        }
    }
}

fn main() {
    let mut criterion = Criterion::default().sample_size(10).configure_from_args();
    [251, 65521, 998_244_353, (1 << 31) - 1].into_iter().for_each(|p| kernels::<u32>(&mut criterion, p));
    [(1 << 50) - 27, u64::MAX - 58].into_iter().for_each(|p| kernels::<u64>(&mut criterion, p));
    let [a, b] = [(); 2].map(|()| num_bigint::BigUint::new((0..500).map(|_| fastrand::u32(..)).collect()));
    criterion.bench_function("gcd/16000 bits/syzkit", |bencher| bencher.iter(|| gcd(&a, &b)));
    criterion.bench_function("gcd/16000 bits/num-bigint", |bencher| bencher.iter(|| a.gcd(&b)));
    criterion.final_summary();
}
