//! The paper's examples, and the cases where its statements need care.

use super::support::*;

const PLANE: &str = "prime: 101\nvariables: x, y\norder: lex\n";

fn by_the_letter(file: &str, algorithms: &[Algorithm], reduced: bool, expected: &str) {
    for &algorithm in algorithms {
        let options = Options::new().algorithm(algorithm).block_size(1).reduced(reduced);
        assert_eq!(
            text(&problem(&format!("{PLANE}{file}")).solve(&options).unwrap()),
            expected,
            "{algorithm:?}"
        );
    }
}

const PAPER: [Algorithm; 3] = [Algorithm::Iterative, Algorithm::Divide, Algorithm::Pade];

#[test]
fn the_module_of_codimension_one_depends_on_the_order_of_positions() {
    by_the_letter("matrix:\n1\n-1\nmodulo: x, y", &PAPER, false, "[1, 1]\n[y, 0]\n[x, 0]\n");
    by_the_letter(
        "position: top descending\nmatrix:\n1\n-1\nmodulo: x, y",
        &PAPER,
        false,
        "[1, 1]\n[0, y]\n[0, x]\n",
    );
}

#[test]
fn the_functionals_of_the_box_example_give_the_box() {
    by_the_letter(
        "matrix:\n1, 0\n0, 1\nmodulo: x^2, y^4",
        &PAPER,
        true,
        "[y^4, 0]\n[0, y^4]\n[x^2, 0]\n[0, x^2]\n",
    );
}

/// (x, y + 1) times the elementary basis (x·e₁, y·e₁, e₂) generates the same ideal, but is no Gröbner basis.
#[test]
fn a_product_of_groebner_bases_need_not_be_one() {
    let product = problem(&format!("{PLANE}basis: x^2, x*y, y + 1"));
    fails(product.solve(&Options::new()), ErrorKind::NotGroebner, "does not reduce to zero");
    by_the_letter("points: 0, -1", &PAPER[..2], false, "y + 1\nx\n");
    // The next condition of a true chain gives no such product.
    by_the_letter("points: 0, -1 : x^2, y", &PAPER[..2], false, "y + 1\nx^2\n");
}

#[test]
fn the_minimal_basis_is_the_product_of_the_elementary_ones() {
    // After (0, 0) and (1, 0) the basis is y, x² - x. The pivot at (2, 1) is y, and x² - x takes -2y.
    // At (3, 1) the pivot is xy - 2y, and x² - x - 2y takes -4 times that.
    let file = "points:\n0, 0\n1, 0\n2, 1\n3, 1";
    by_the_letter(file, &PAPER[..2], false, "y^2 + 100*y\nx^2 + 97*x*y + 100*x + 6*y\n");
    // Here the pivot is y - x, whose multiples bring in terms that are not reduced.
    let (file, options) = (
        problem(&format!("{PLANE}points:\n0, 0\n1, 1\n2, 1\n0, 2\n5, 2\n7, 2")),
        Options::new().block_size(1).reduced(false),
    );
    let [iterative, divide] = [Algorithm::Iterative, Algorithm::Divide]
        .map(|algorithm| file.solve(&options.clone().algorithm(algorithm)).unwrap());
    assert_eq!(text(&iterative), text(&divide));
    assert_ne!(text(&iterative), text(&solve(&file)));
}

#[test]
fn there_can_be_more_elements_than_the_published_bound() {
    by_the_letter("modulo: x, y", &PAPER, true, "y\nx\n");
    let file = problem(include_str!("../cases/fp-more-elements-than-the-published-bound.syz"));
    let basis = file.solve(&Options::new().algorithm(Algorithm::Pade).block_size(1)).unwrap();
    assert_eq!(text(&basis), include_str!("../cases/fp-more-elements-than-the-published-bound.basis"));
}

#[test]
fn no_conditions_and_empty_matrices_are_fine() {
    by_the_letter("matrix:\nx\ny", &PAPER, true, "[1, 0]\n[0, 1]\n");
    by_the_letter("matrix:\n[]\n[]\nmodulo: x, y", &PAPER, true, "[1, 0]\n[0, 1]\n");
    by_the_letter("matrix:\nmodulo: x, y", &PAPER, true, "");
}

#[test]
fn nothing_is_sized_by_a_box_a_shift_or_an_exponent() {
    for (prime, order) in [(2, "lex"), (LARGEST, "degrevlex")] {
        let many = points(&ring(prime, 70, order), &random(1, 70 * 40, prime));
        for algorithm in GENERAL {
            assert_eq!(
                many.solve(&Options::new().algorithm(algorithm).memory_limit(100 << 20)).unwrap(),
                solve(&many)
            );
        }
    }
    let shifted = "prime: 7\nvariables: x\nshifts: -9223372036854775808, 9223372036854775807\nmatrix:\n1\nx^2147483647\npoints: 2 : 2";
    // 2147483647 is 1 modulo 6 and modulo 7, so the power has the value 2 and the slope 1.
    assert_eq!(answer(shifted), "[x^2 + 3*x + 4, 0]\n[6*x, 1]\n");
}
