//! include/syzkit.h is what cbindgen makes of src/ffi. `UPDATE=1` rewrites it.

use std::path::Path;

/// The lines on errors, ownership and threads that a declaration implies.
fn notes(comment: &str, declaration: &str) -> String {
    let (head, parameters) = declaration.split_once('(').unwrap();
    let parameters: Vec<&str> = parameters.split(')').next().unwrap().split(',').map(str::trim).collect();
    let handles = || {
        parameters
            .iter()
            .filter_map(|parameter| parameter.split_once(" *"))
            .filter(|pair| pair.0.starts_with("syz_"))
    };
    let mut notes = String::new();
    if !comment.contains("Errors:") {
        notes += if head.starts_with("syz_status") {
            " * Errors: the general ones.\n"
        } else {
            " * Errors: none.\n"
        };
    }
    let made: Vec<_> = handles().filter(|pair| pair.1.starts_with('*')).collect();
    notes += &match made.first() {
        _ if head.ends_with("_free") => " * Ownership: takes the handle.\n".into(),
        Some((kind, _)) => {
            let names: Vec<_> = made.iter().map(|pair| format!("`{}`", pair.1)).collect();
            format!(" * Ownership: the caller frees {} with `{kind}_free`.\n", names.join(" and "))
        }
        None => " * Ownership: nothing changes hands.\n".into(),
    };
    notes
        + &match handles().find(|pair| !pair.1.starts_with('*')) {
            Some((_, name)) => format!(" * Threads: no other call may use `{name}` meanwhile.\n"),
            None => " * Threads: safe at the same time as other calls.\n".into(),
        }
}

fn generate(root: &Path) -> String {
    let config = cbindgen::Config::from_file(root.join("cbindgen.toml")).unwrap();
    let mut plain = Vec::new();
    cbindgen::Builder::new()
        .with_config(config)
        .with_src(root.join("src/ffi/mod.rs"))
        .generate()
        .unwrap()
        .write(&mut plain);
    let plain = String::from_utf8(plain)
        .unwrap()
        .replace("struct syz_buffer *", "syz_buffer *")
        .replace("Gröbner", "Groebner");
    let annotate = |item: &str| match item.split_once("\n */\n") {
        Some((comment, rest))
            if comment.starts_with("/**") && rest.ends_with(");") && !rest.starts_with("typedef") =>
        {
            format!("{comment}\n{} */\n{rest}", notes(comment, rest))
        }
        _ => item.into(),
    };
    plain.split("\n\n").map(annotate).collect::<Vec<_>>().join("\n\n")
}

#[test]
fn the_committed_header_is_current() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let (path, header) = (root.join("include/syzkit.h"), generate(root));
    if std::env::var_os("UPDATE").is_some() {
        std::fs::write(&path, &header).unwrap();
    }
    assert!(std::fs::read_to_string(path).unwrap() == header, "stale: run UPDATE=1 cargo test --test header");
    assert_eq!(header.matches(" * Threads: ").count(), header.matches("\n * Ownership: ").count());
    assert!(header.is_ascii());
}
