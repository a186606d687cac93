//! Each solver on problems of middle size.

mod families;

use criterion::Criterion;
use families::Spec;

fn main() {
    let mut criterion = Criterion::default().sample_size(10).configure_from_args();
    let general = ["auto", "iterative", "divide", "sliced", "linear"];
    let problems: [(&str, &[&str]); 6] = [
        ("points n=1000", &general),
        ("points n=1000 r=3 order=lex", &general),
        ("pade m=4 d=32", &["auto", "iterative", "divide", "pade", "sliced", "linear"]),
        ("approximant m=4 n=2 d=16384", &["divide"]),
        ("approximant m=64 n=32 d=256", &["divide"]),
        ("points n=60 p=0", &["auto"]),
    ];
    for (family, algorithm) in
        problems.iter().flat_map(|(family, all)| all.iter().map(move |algorithm| (family, algorithm)))
    {
        let line = format!("{family} algorithm={algorithm}");
        let spec = Spec::new(&line);
        let (problem, options) = (spec.problem(), spec.options());
        criterion.bench_function(&line, |bencher| bencher.iter(|| problem.solve(&options).unwrap()));
    }
    criterion.final_summary();
}
