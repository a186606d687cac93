//! Input as people write it.

use super::support::*;

const CLEAN: &str = "# café\nprime: 101\nvariables: x, y\nshifts: 0, -2\nmatrix:\n  x^2 - 3*y + 1/2\n  -1\npoints:\n  1, -2 : 2\n  3, 4\n";

#[test]
fn encodings_and_spacing_do_not_matter() {
    let utf16 =
        |text: &str, order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect::<Vec<_>>();
    let marked = format!("\u{FEFF}{CLEAN}");
    let mut forms = vec![
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(CLEAN, u16::to_le_bytes),
    ];
    forms.push(CLEAN.replace(' ', "\u{A0}").chars().map(|c| c as u8).collect());
    let changes = [
        ("\n", "\r\n"),
        ("\n", "\r"),
        ("\n", " \n\n"),
        (" ", "\t"),
        (" ", "\u{A0}"),
        ("-", "\u{2212}"),
        (" ", ""),
        ("\n", " # a: b\n"),
    ];
    forms.extend(
        changes.map(|(from, to)| CLEAN.replace(from, to)).into_iter().chain([marked]).map(String::into_bytes),
    );
    for form in forms {
        assert_eq!(Problem::parse(&form).unwrap(), problem(CLEAN), "{}", String::from_utf8_lossy(&form));
    }
}

#[test]
fn pasted_syntax_means_the_same() {
    for (from, to) in [
        ("x^2", "x**2"),
        ("1/2", "1//2"),
        ("1/2", "(1/2)"),
        ("x^2 - 3*y", "x2-3y"),
        ("x^2 - 3*y", "(x + 1)^2 - 2*(x + y) - y -\n 1"),
        ("x^2", "x^(2)"),
        ("x^2 - 3*y + 1/2", "[x^2 - 3*y\n + 1/2]"),
        ("x^2 - 3*y", "x^2 -3*y"),
        ("prime: 101", "prime: gf(101)"),
        ("prime: 101", "PRIME : GF(101)\nOrder: GRevLex\nposition: TOP"),
        ("prime: 101", "prime: ZZ/101\norder: (dp(2),C)"),
        ("x, y\n", "[x, y,]\n"),
        ("0, -2", "[0, -2],"),
        ("  x^2 - 3*y + 1/2\n  -1", "[[x^2 - 3*y + 1/2], [-1]]"),
        ("  x^2 - 3*y + 1/2\n  -1", "matrix {{x^2-3*y+1/2}, {-1}}"),
        ("  x^2 - 3*y + 1/2\n  -1", "F[1]=x^2-3*y+1/2,\nF[2]=-1"),
        ("1, -2 : 2\n  3, 4", "(1, -2) : 2,\n[3, 4,],"),
        ("1, -2 : 2\n  3, 4", "[(1, -2) : 2, (3, 4)]"),
        (": 2\n", ": x^2, x*y, y^2\n"),
    ] {
        assert!(CLEAN.contains(from));
        assert_eq!(answer(&CLEAN.replace(from, to)), answer(CLEAN), "{to}");
    }
    for (name, pasted) in [("x_", "x(1)*x[2]"), ("x", "x_1*x(2)")] {
        let ring = Ring::new(7, &[format!("{name}1"), format!("{name}2")], "lex").unwrap();
        assert_eq!(matrix(&ring, pasted).exponents(), [1, 1]);
    }
    assert_eq!(
        answer("prime: 7\nvariables: x(1), x(2)\nbasis: ideal(x(1)^2, x(2) - x(1)*0)"),
        "x(2)\nx(1)^2\n"
    );
}

#[test]
fn errors_give_line_column_and_cause() {
    use ErrorKind::*;
    for (from, to, kind, message) in [
        ("101", "100", NotPrime, "line 2, column 8: the modulus 100 is not prime"),
        ("101", "18446744073709551629", NotPrime, "line 2, column 8: the modulus must be a prime below 2^64"),
        ("3*y", "3*z", Parse, "line 6, column 11: unknown variable `z`"),
        ("1/2", "0.5", Parse, "line 6, column 15: a decimal number"),
        ("1/2", "1/202", Parse, "line 6, column 17: division by zero"),
        ("1/2", "1/x", Parse, "line 6, column 17: only division by a number"),
        ("x^2", "x^-2", Parse, "line 6, column 5: an exponent cannot be negative"),
        ("x^2", "x 2", Parse, "line 6, column 5: expected an operator"),
        ("x^2", "x^2^3", Parse, "line 6, column 6: expected an operator"),
        ("x^2", "(x^2", Parse, "expected `)`"),
        ("  -1", "  -1, 2", Parse, "line 7, column 3: this row has 2 entries, and 1 are expected"),
        ("  x^2 - 3*y + 1/2\n  -1", "[x,\n-1]", Parse, "unclear"),
        ("3, 4", "3, 4, 5", Parse, "line 10, column 3: this point has 3 coordinates"),
        ("3, 4", "3, 4 -5", Parse, "line 10, column 8: it is unclear whether this sign"),
        ("  -1", "  + y\n-1", Parse, "line 7, column 3: it is unclear whether this line"),
        ("  -1", "[y    -1]", Parse, "line 7, column 7: it is unclear whether this sign"),
        ("  -1", "F[1,2]=-1", Parse, "entry by entry"),
        ("shifts: 0, -2", "order: DP", InvalidOrder, "ambiguous"),
        ("3, 4", "3, y", Parse, "line 10, column 6: expected a number"),
        (
            ": 2\n",
            ": x^2\n",
            InfiniteCodimension,
            "line 9, column 11: infinite codimension: the monomial ideal holds no power of y",
        ),
        ("0, -2", "0", InvalidArgument, "line 4, column 9: there are 1 shifts for 2 positions"),
        ("shifts", "shift", Parse, "line 4, column 1: unknown section `shift`"),
        ("shifts: 0, -2", "prime: 7", Parse, "comes twice"),
        ("shifts: 0, -2", "order: wdeglex(1, 0)", InvalidOrder, "line 4, column 8: not a monomial order"),
        ("shifts: 0, -2", "basis: x, y", Parse, "cannot be used together"),
        ("points", "points[2]", Parse, "there is no column 2"),
        ("x, y\n", "x, \"y<z\n\"$", Parse, "expected a name"),
    ] {
        fails(Problem::parse(CLEAN.replace(from, to).replace('\n', "\r\n")), kind, message);
    }
}

#[test]
fn large_powers_over_q_are_within_the_limits() {
    assert_eq!(matrix(&ring(0, 1, "lex"), "(1 + x)^1000").coefficients().len(), 1001);
}

#[test]
fn limits_are_met_with_little_memory() {
    let names = (0..4097).map(|j| format!("x{j}")).collect::<Vec<_>>().join(",");
    let deep = format!("{}x{}", "(".repeat(100_000), ")".repeat(100_000));
    let options = Options::new().memory_limit(200 << 20);
    fails(Problem::parse_with(format!("prime: 7\nvariables: {names}"), &options), ErrorKind::Limit, "4096");
    for (prime, entry, words) in [
        (65521, &deep[..], "nested deeper"),
        (65521, "x^2147483648", "limit of 2147483647"),
        (65521, "(x^65536)^65536", "limit of 2147483647"),
        (65521, "(x + 1)^2000000000", "multiplying this out"),
        (65521, "(x + y^100 + z^10000 + 1)^1000", "multiplying this out"),
        (0, "3^2000000000", "multiplying this out"),
    ] {
        fails(
            Problem::parse_with(format!("prime: {prime}\nvariables: x, y, z\nmatrix: {entry}"), &options),
            ErrorKind::Limit,
            words,
        );
    }
}

#[test]
fn tables_are_read_as_spreadsheets_save_them() {
    let plane = ring(0, 2, "lex");
    let read = |table: &str| Numbers::parse_table(&plane, table).and_then(|numbers| numbers.to_text());
    for table in [
        "1,-2\n3,4/5",
        "\u{FEFF}x,y\r\n1,\u{2212}2\r\n\r\n3, 4/5\r\n,\r\n",
        "Points of March;;\n;;\nX;Y;\n1;-2;\n3;4/5;\n",
        "sep=;\ny;note;x\n-2;\"a; \"\"b\"\"\";1\n4/5;;3\n",
        "2024 survey\nx,y\n1,-2\n3,4/5",
        "2D points;\n1;-2\n3;4/5",
        "first\tsecond\n1\t-2\n3\t4/5\n",
        "\"1\",\"-2\"\n# a remark\n+3,4/5",
        "  1  -2\n  3  4/5",
        ",1,-2\n,3,4/5",
        "# y,x\n-2,1\n4/5,3",
        "y [m],x [m]\n-2,1\n4/5,3",
        "x,y,note\n1,-2,\n3,4/5,a;b",
        "1,,-2\n3,,4/5",
    ] {
        assert_eq!(read(table).as_deref(), Ok("1\n-2\n3\n4/5\n"), "{table}");
    }
    for (table, message) in [
        ("x,y\n1,2.5", "line 2, column 3: `2.5` is a decimal number"),
        ("1;2,5", "line 1, column 3: `2,5` is a decimal number"),
        ("1,\"1,000\"", "thousands separator"),
        ("1,1E+15", "decimal number"),
        ("1,2,5", "line 1, column 1: this row has 3 cells"),
        ("x,y\n1,2,5", "line 2, column 1: this row has 3 cells"),
        ("1,2\n,3", "line 2, column 1: this cell is empty"),
        ("1,2\n#N/A,3", "line 2, column 1: `#N/A` is not a number"),
        ("1,2\nx,y", "line 2, column 1: `x` is not a number"),
        ("1,01/02/2024", "not a number"),
        ("y,z\n1,2", "but not `x`"),
        ("NA,NA\n1,2", "`NA` is not a number"),
        ("1 and 2\n3,4\n5,6", "line 1, column 1: this row has 1 cells"),
        ("7 NaN\n3,4\n5,6", "line 1, column 1: this row has 1 cells"),
        ("one,two", "no row of numbers"),
        ("x,y\n", "no row of numbers"),
        ("", "no row of numbers"),
        ("1,,2\n3,4,5", "this row has 3 cells"),
    ] {
        fails(read(table), ErrorKind::Parse, message);
    }
}

#[test]
fn names_stay_text_in_scripts() {
    let basis = solve(&problem("prime: 7\nvariables: quit, system(1)\nmodulo: quit, system(1)"));
    for format in [Format::Singular, Format::Macaulay2, Format::Sage, Format::Magma] {
        let script = basis.to_text(format).unwrap();
        let mut code =
            script.lines().filter(|line| !["//", "--", "#"].iter().any(|comment| line.starts_with(comment)));
        assert!(
            script.contains("x1 stands for quit")
                && code.all(|line| !line.contains("quit") && !line.contains("system"))
        );
    }
    for name in ["a\"b", "a<b", "a&b", "a\\", "a b", "a\nb", "a;", "a(b)", ""] {
        fails(Ring::new(7, &[name], "lex"), ErrorKind::InvalidArgument, "not a name");
    }
}
