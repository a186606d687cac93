//! What releases promised. The files in tests/frozen and tests/cases are never changed, only added to.

use super::support::*;
use std::path::{Path, PathBuf};

fn files(folder: &str, ending: &str) -> Vec<PathBuf> {
    let entries = std::fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join(folder)).unwrap();
    let files: Vec<_> = entries
        .map(|entry| entry.unwrap().path())
        .filter(|path| path.extension().is_some_and(|own| own == ending))
        .collect();
    assert!(!files.is_empty());
    files
}

fn expected(path: &Path) -> String {
    std::fs::read_to_string(path.with_extension("basis")).unwrap()
}

#[test]
fn stored_problems_give_their_answers_under_every_algorithm() {
    for path in files("tests/cases", "syz").into_iter().chain(files("tests/frozen", "syz")) {
        let (problem, name) = (
            Problem::parse(std::fs::read(&path).unwrap()).unwrap(),
            path.file_name().unwrap().to_str().unwrap(),
        );
        let is_general = name.starts_with("fp-") || name.starts_with("q-");
        let algorithms = if is_general { &GENERAL[..] } else { &[Algorithm::Auto, Algorithm::Linear] };
        for algorithm in algorithms.iter().copied().chain(name.contains("-box").then_some(Algorithm::Pade)) {
            assert_eq!(
                text(&problem.solve(&Options::new().algorithm(algorithm)).unwrap()),
                expected(&path),
                "{name}, {algorithm:?}"
            );
        }
    }
}

#[test]
fn saved_bases_open_whole() {
    for path in files("tests/frozen", "bytes") {
        let basis = Basis::from_bytes(&std::fs::read(&path).unwrap()).unwrap();
        assert_eq!(text(&basis), expected(&path));
        if let Ok(file) = std::fs::read(path.with_extension("syz")) {
            Problem::parse(file).unwrap().verify(&basis, &Options::new()).unwrap();
        }
    }
}

/// Its declarations and constants, without comments or layout.
fn items(header: &str) -> Vec<String> {
    let code: String =
        header.split("/*").map(|part| part.split_once("*/").map_or(part, |parts| parts.1)).collect();
    let (directives, rest): (Vec<_>, Vec<_>) = code.lines().partition(|line| line.starts_with('#'));
    let declarations = rest.join(" ").replace("extern \"C\" {", "");
    directives
        .into_iter()
        .chain(declarations.split(';'))
        .map(|item| item.split_whitespace().collect::<Vec<_>>().join(" "))
        .collect()
}

#[test]
fn every_released_symbol_and_number_is_still_there() {
    let current = items(include_str!("../../include/syzkit.h"));
    let released = items(include_str!("../../c_tests/frozen/syzkit-0.1.h"));
    assert!(released.len() > 100);
    assert_eq!(released.iter().find(|item| !current.contains(item)), None);
}

#[test]
fn the_rust_kinds_keep_the_numbers_of_the_header() {
    use ErrorKind::*;
    let kinds = [
        InvalidArgument,
        Parse,
        NotPrime,
        InvalidOrder,
        InfiniteCodimension,
        RingMismatch,
        Unsupported,
        NotGroebner,
        NotModule,
        Memory,
        Limit,
        Cancelled,
        Callback,
        NoSolution,
        Undecided,
        Corrupt,
        BadPrime,
        WrongBasis,
        Internal,
    ];
    let header = include_str!("../../include/syzkit.h").replace('_', "");
    for kind in kinds {
        assert!(
            header.contains(&format!("SYZERROR{} {}\n", format!("{kind:?}").to_uppercase(), kind as i32)),
            "{kind:?}"
        );
    }
}
