//! Planted answers come back.

use super::support::*;

#[test]
fn pade_finds_a_planted_fraction() {
    for (prime, order) in [(0, "degrevlex"), (65521, "lex"), (LARGEST, "deglex")] {
        let (plane, options) = (ring(prime, 2, order), Options::new());
        let geometric = (0..8).map(|k| format!("(x + 2*y - 3*x*y)^{k}")).collect::<Vec<_>>().join(" + ");
        let found = pade_approximant(
            &matrix(&plane, &format!("(5 + y^2)*({geometric})")),
            &MonomialIdeal::degree(8),
            [0, 0],
            &options,
        )
        .unwrap();
        assert_eq!(
            (found.numerator, found.denominator, found.is_normalized),
            (matrix(&plane, "5 + y^2"), matrix(&plane, "1 - x - 2*y + 3*x*y"), true)
        );

        // 1 + x² has no approximant of degrees (1, 1), and the degrees choose others.
        let line = ring(prime, 1, "lex");
        let approximant = |degrees| {
            pade_approximant(&matrix(&line, "1 + x^2"), &MonomialIdeal::degree(3), degrees, &options).unwrap()
        };
        assert_eq!(
            (approximant([0, 0]).denominator, approximant([0, 0]).is_normalized),
            (matrix(&line, "x"), false)
        );
        assert_eq!(approximant([0, 2]).denominator, matrix(&line, "1 - x^2"));
        assert_eq!(approximant([9, 0]).numerator, matrix(&line, "1 + x^2"));
    }
}

#[test]
fn rational_interpolation_finds_a_planted_fraction() {
    for (prime, order) in [(0, "degrevlex"), (65521, "lex")] {
        let (line, plane, options) = (ring(prime, 1, "lex"), ring(prime, 2, order), Options::new());
        let identity = numbers(&line, &[0, 1, 2, 3]);
        let found = rational_interpolant(&line, &identity, &identity, [0, 0], &options).unwrap();
        assert_eq!(
            (found.numerator, found.denominator, found.unattainable),
            (matrix(&line, "x"), matrix(&line, "1"), vec![])
        );
        let found =
            rational_interpolant(&line, &identity, &numbers(&line, &[7, 7, 0, 7]), [0, 0], &options).unwrap();
        assert_eq!((found.denominator, found.unattainable), (matrix(&line, "x - 2"), vec![2]));

        let coordinates = random(1, 2 * 20, 60);
        let value =
            |point: &[u64]| format!("{}/{}\n", point[0] * point[1] + 3, point[0] * point[0] + point[1] + 1);
        let values = Numbers::parse(&plane, coordinates.chunks(2).map(value).collect::<String>()).unwrap();
        let found =
            rational_interpolant(&plane, &numbers(&plane, &coordinates), &values, [0, 0], &options).unwrap();
        assert_eq!(
            (found.numerator, found.denominator),
            (matrix(&plane, "x*y + 3"), matrix(&plane, "x^2 + y + 1"))
        );
    }
}

#[test]
fn recurrences_of_exponential_sums_are_the_ideal_of_their_points() {
    for (prime, count, order) in
        [(0, 3, "lex"), (65521, 12, "lex"), (65521, 12, "degrevlex"), (2, 3, "degrevlex")]
    {
        let (plane, roots) = (
            ring(prime, 2, order),
            if count == 3 { vec![0, 1, 1, 1, 1, 0] } else { random(2, 2 * count, prime) },
        );
        let power = |x: u64, e| (0..e).fold(1, |all, _| all * x % 65521);
        let entry = |(i, j)| roots.chunks(2).map(|root| power(root[0], i) * power(root[1], j)).sum::<u64>();
        let cells = || (0..11).flat_map(|i| (0..11).map(move |j| (i, j)));
        let (box_shape, mut table) =
            (MonomialIdeal::powers(&plane, &[11, 11]).unwrap(), cells().map(entry).collect::<Vec<_>>());
        let simplex: Vec<u64> = cells().filter(|(i, j)| i + j < 11).map(entry).collect();
        for (shape, table) in [(&box_shape, &table), (&MonomialIdeal::degree(11), &simplex)] {
            assert_eq!(
                recurrences(&plane, shape, &numbers(&plane, table), &Options::new()).unwrap(),
                solve(&points(&plane, &roots))
            );
        }
        // The far corner counts too.
        table[120] += 1;
        fails(
            recurrences(&plane, &box_shape, &numbers(&plane, &table), &Options::new()),
            ErrorKind::Undecided,
            "too short",
        );
    }
}

#[test]
fn short_zero_and_late_sequences() {
    for prime in [0, 101] {
        let line = ring(prime, 1, "lex");
        let relations = |table: &[u64]| {
            let basis = recurrences(
                &line,
                &MonomialIdeal::degree(table.len() as u32),
                &numbers(&line, table),
                &Options::new(),
            )?;
            basis.to_matrix()
        };
        assert_eq!(relations(&[0]).unwrap(), matrix(&line, "1"));
        assert_eq!(relations(&[0; 30]).unwrap(), matrix(&line, "1"));
        assert_eq!(
            relations(&[0, 0, 0, 0, 0, 1, 2, 4, 8, 16, 32, 64, 128]).unwrap(),
            matrix(&line, "x^6 - 2*x^5")
        );
        for short in [
            &[][..],
            &[5],
            &[1, 2],
            &[0, 0, 0, 0, 1],
            &[3, 1, 4, 1, 5, 9],
            &[3, 1, 4, 1, 5, 9, 2],
            &[1, 1, 1, 1, 1, 1, 2],
        ] {
            fails(relations(short), ErrorKind::Undecided, "too short");
        }
    }
}
