//! Seeded families of problems, named by a line such as `points n=1000 r=2 order=lex`.

use fastrand::Rng;
use std::collections::HashMap;
use std::str::FromStr;
use syzkit::{Matrix, ModuleOrder, MonomialIdeal, Numbers, Options, Position, Problem, Ring};

pub struct Spec {
    pub family: String,
    settings: HashMap<String, String>,
}

impl Spec {
    pub fn new(line: &str) -> Self {
        let mut words = line.split_whitespace();
        let family = words.next().expect("a family").into();
        let pairs = words.map(|word| word.split_once('=').expect("key=value"));
        Self { family, settings: pairs.map(|(key, value)| (key.into(), value.into())).collect() }
    }

    pub fn get<T: FromStr>(&self, key: &str, default: T) -> T {
        self.settings.get(key).map_or(default, |value| value.parse().unwrap_or_else(|_| panic!("bad {key}")))
    }

    pub fn prime(&self) -> u64 {
        self.get("p", 65521)
    }

    pub fn options(&self) -> Options {
        let options = Options::new().algorithm(self.get("algorithm", Default::default()));
        options
            .threads(self.get("threads", 1))
            .block_size(self.get("block", 0))
            .memory_limit(self.get("limit", 0usize) << 20)
    }

    pub fn problem(&self) -> Problem {
        let (p, rng) = (self.prime(), &mut Rng::with_seed(self.get("seed", 1)));
        let r = self.get("r", if self.family == "approximant" { 1 } else { 2 });
        let ring = |order: &str| {
            let name = |j: usize| if r <= 3 { "xyz"[j..=j].to_string() } else { format!("x{}", j + 1) };
            Ring::new(p, &(0..r).map(name).collect::<Vec<_>>(), order).unwrap()
        };
        let ring = ring(&self.get("order", "degrevlex".to_string()));
        let mut random = |len: usize, bound: u64| (0..len).map(|_| rng.u64(..bound)).collect::<Vec<_>>();
        let numbers = |values: &[u64]| Numbers::from_u64(&ring, values).unwrap();
        let (n, d) = (self.get("n", 1), self.get("d", 1));
        let at_points = |matrix: &Matrix, points: Numbers| {
            let mut problem = Problem::new(matrix);
            problem.add_points(None, &points, &MonomialIdeal::degree(self.get("multiplicity", 1))).unwrap();
            problem
        };
        let ideal_of = |points: &[u64]| at_points(&Matrix::one(&ring).unwrap(), numbers(points));
        match &self.family[..] {
            "points" if p == 0 => {
                let coordinates: Vec<i64> = random(n * r, 201).iter().map(|&x| x as i64 - 100).collect();
                at_points(&Matrix::one(&ring).unwrap(), Numbers::from_i64(&ring, &coordinates).unwrap())
            }
            "points" => ideal_of(&random(n * r, p)),
            // Distinct points of the cube with side d: a grid with holes.
            "grid" => {
                let mut cells: Vec<u64> = (0..(d as u64).pow(r as u32)).collect();
                rng.shuffle(&mut cells);
                let digits = |&cell: &u64| (0..r as u32).map(move |j| cell / (d as u64).pow(j) % d as u64);
                ideal_of(&cells[..n].iter().flat_map(digits).collect::<Vec<_>>())
            }
            // Points of y = x^d + x, or of x·y = 1 for d = 0.
            "curve" => {
                let times = |a: u64, b: u64| (u128::from(a) * u128::from(b) % u128::from(p)) as u64;
                let power = |x, e: u64| {
                    (0..64).rev().fold(1, |y, bit| times(times(y, y), if e >> bit & 1 == 1 { x } else { 1 }))
                };
                let point =
                    |x: u64| [x, if d == 0 { power(x, p - 2) } else { power(x, d as u64).wrapping_add(x) }];
                ideal_of(&(1..=n as u64).flat_map(point).collect::<Vec<_>>())
            }
            // A dense m × n matrix modulo the d-th powers, or at d points.
            "approximant" | "pade" => {
                let (m, extents) = (self.get("m", 2), vec![d as u32; r]);
                let mut values = random(m * n * usize::pow(d, r as u32), p);
                // A sparse matrix keeps one term in so many.
                let (sparse, mut dice) = (self.get("sparse", 1), Rng::with_seed(2));
                values.iter_mut().filter(|_| dice.u32(..sparse) > 0).for_each(|value| *value = 0);
                let coefficients = numbers(&values);
                let matrix = Matrix::from_dense(&ring, (m, n), &extents, &coefficients).unwrap();
                let mut problem = Problem::new(&matrix);
                if self.get("points", false) {
                    problem = at_points(&matrix, numbers(&random(d * r, p)));
                } else {
                    problem.add_modulo(None, &MonomialIdeal::powers(&ring, &extents).unwrap()).unwrap();
                }
                let shifts: Vec<i64> = (0..m as i64).map(|i| i * self.get("shift", 0)).collect();
                let position = if self.get("pot", false) { Position::Pot } else { Position::Top };
                problem.set_order(&ModuleOrder::shifted(position, &shifts).unwrap()).unwrap();
                problem
            }
            _ => panic!("unknown family {}", self.family),
        }
    }
}
