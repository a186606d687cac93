//! A naive solver that shares no code with the library, and random problems to compare it on.

mod random;
mod scalar;
mod solver;

type Exponents = Vec<u32>;
type Number = (i128, i128);

pub struct Site {
    column: usize,
    point: Vec<Number>,
    generators: Vec<Exponents>,
}

pub struct Case {
    pub p: u64,
    pub variables: usize,
    pub rows: usize,
    /// Whether all conditions are boxes at the origin.
    pub is_box: bool,
    weights: Vec<Vec<i128>>,
    offsets: Vec<Vec<i128>>,
    position: &'static str,
    matrix: Vec<Vec<Vec<(Exponents, Number)>>>,
    sites: Vec<Site>,
    /// The problem file without its conditions, and a section for each site.
    pub head: String,
    pub conditions: Vec<String>,
}

fn monomial_text(exponents: &[u32]) -> String {
    let power = |(j, &e): (usize, &u32)| if e == 1 { format!("x{j}") } else { format!("x{j}^{e}") };
    let powers: Vec<_> = exponents.iter().enumerate().filter(|power| *power.1 > 0).map(power).collect();
    if powers.is_empty() { "1".into() } else { powers.join("*") }
}

fn join<T>(items: &[T], separator: &str, text: impl Fn(&T) -> String) -> String {
    items.iter().map(text).collect::<Vec<_>>().join(separator)
}

fn below(extents: &[u32]) -> Vec<Exponents> {
    extents.iter().fold(vec![vec![]], |all, &extent| {
        all.iter().flat_map(|e| (0..extent).map(move |x| [&e[..], &[x]].concat())).collect()
    })
}

fn divides(a: &[u32], b: &[u32]) -> bool {
    a.iter().zip(b).all(|(a, b)| a <= b)
}

impl Case {
    fn key_of(weights: &[Vec<i128>], exponents: &[u32]) -> Vec<i128> {
        weights.iter().map(|row| row.iter().zip(exponents).map(|(w, &e)| w * i128::from(e)).sum()).collect()
    }

    pub fn text(&self) -> String {
        self.head.clone() + &self.conditions.concat()
    }
}

impl Site {
    fn exponents(&self) -> Vec<Exponents> {
        let extents: Vec<u32> = (0..self.point.len()).map(|j| self.generators[j][j]).collect();
        below(&extents)
            .into_iter()
            .filter(|e| !self.generators.iter().any(|generator| divides(generator, e)))
            .collect()
    }
}
