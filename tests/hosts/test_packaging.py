"""Every way to get the library, each from outside the checkout."""

import os
import re
import shutil
import sys

import pytest


@pytest.fixture(scope="module")
def repository(root, run, tmp_path_factory):
    """The files of the checkout, committed or not, as a git repository elsewhere."""
    folder = tmp_path_factory.mktemp("repository")
    for name in run("git", "ls-files", "--cached", "--others", "--exclude-standard", cwd=root).splitlines():
        if (root / name).exists():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy2(root / name, folder / name)
    run("git", "init", "-b", "main", cwd=folder)
    run("git", "add", ".", cwd=folder)
    run(
        "git",
        "-c",
        "user.name=test",
        "-c",
        "user.email=test@example.invalid",
        "commit",
        "-m",
        "all",
        cwd=folder,
    )
    return folder


@pytest.fixture
def shared_cache(root):
    """One cargo folder for the builds from copies. They test packaging, so they are not optimised."""
    return {
        **os.environ,
        "CARGO_TARGET_DIR": str(root / "target/packaging"),
        "CARGO_PROFILE_RELEASE_OPT_LEVEL": "0",
    }


@pytest.mark.parametrize("way", ["find_package", "add_subdirectory", "FetchContent"])
def test_cmake_projects(way, root, run, prefix, repository, example, shared_cache, tmp_path):
    code, expected = example("README.md", "c")
    shutil.copy(root / "tests/hosts/consumer/CMakeLists.txt", tmp_path)
    (tmp_path / "main.c").write_text(code)
    source = {
        "find_package": f"-DCMAKE_PREFIX_PATH={prefix}",
        "add_subdirectory": f"-DFROM_FOLDER={repository}",
        "FetchContent": f"-DFROM_GIT=file://{repository}",
    }[way]
    run(
        "cmake",
        "-B",
        "build",
        source,
        f"-DSYZKIT_CARGO_TARGET_DIR={shared_cache['CARGO_TARGET_DIR']}",
        cwd=tmp_path,
    )
    run("cmake", "--build", "build", cwd=tmp_path, env=shared_cache)
    assert run(tmp_path / "build/with_syzkit") == run(tmp_path / "build/with_static") == expected


@pytest.mark.parametrize(
    ("page", "language", "compiler"),
    [("README.md", "c", "cc"), ("docs/cpp.md", "cpp", "c++"), ("docs/flint.md", "c", "cc")],
)
def test_pkg_config_builds_the_documented_examples(page, language, compiler, run, prefix, example, tmp_path):
    code, expected = example(page, language)
    folder = next(prefix.glob("lib*/pkgconfig"))
    flags = run("pkg-config", "--cflags", "--libs", folder / "syzkit.pc").split()
    (tmp_path / f"main.{language}").write_text(code)
    run(
        compiler,
        "-Wall",
        "-Wextra",
        "-Werror",
        f"main.{language}",
        *flags,
        "-lflint",
        f"-Wl,-rpath,{folder.parent}",
        cwd=tmp_path,
    )
    assert run(tmp_path / "a.out") == expected


def test_the_shared_library_has_a_soname_and_exports_the_header(run, prefix):
    library = next(prefix.glob("lib*/libsyzkit.so"))
    assert "[libsyzkit.so.0]" in run("readelf", "-d", library)
    declared = re.findall(r"^\w.*\b(syz_\w+)\(", (prefix / "include/syzkit.h").read_text(), flags=re.M)
    assert sorted(run("nm", "-D", "--defined-only", "--format=just-symbols", library).split()) == sorted(
        declared
    )


@pytest.mark.parametrize("compiler", ["gcc", "clang"])
def test_the_headers_compile_cleanly(compiler, run, prefix):
    for language, standard, headers in [
        ("c", "c99", ["syzkit.h", "syzkit_flint.h"]),
        ("c++", "c++17", ["syzkit.h", "syzkit.hpp", "syzkit_flint.h"]),
    ]:
        for header in headers:
            flags = f"-x {language} -std={standard} -Wall -Wextra -Wpedantic -Wshadow -Werror -fsyntax-only -"
            assert run(compiler, f"-I{prefix}/include", *flags.split(), stdin=f"#include <{header}>\n") == ""


@pytest.mark.parametrize("way", ["wheel", "git"])
def test_pip_installs_into_a_clean_environment(way, root, run, repository, example, shared_cache, tmp_path):
    code, expected = example("docs/python.md", "python")
    source = next(root.glob("build/wheel/*.whl")) if way == "wheel" else f"git+file://{repository}"
    run(sys.executable, "-m", "venv", tmp_path / "clean")
    run(tmp_path / "clean/bin/pip", "install", source, cwd=tmp_path, env=shared_cache)
    assert run(tmp_path / "clean/bin/python", "-c", code, cwd=tmp_path) == expected


def test_the_julia_package_parses_and_calls_only_what_exists(root, example):
    import tree_sitter
    import tree_sitter_julia

    parser = tree_sitter.Parser(tree_sitter.Language(tree_sitter_julia.language()))
    sources = [path.read_text() for path in (root / "bindings/julia").rglob("*.jl")] + [
        example("docs/julia.md", "julia")[0]
    ]
    assert len(sources) > 5 and not any(
        parser.parse(source.encode()).root_node.has_error for source in sources
    )
    defined = re.findall(
        r"^(?:function|const) (\w+)", (root / "bindings/julia/src/library.jl").read_text(), flags=re.M
    )
    assert set(re.findall(r"\b(?:syz|SYZ)_[A-Za-z]\w+", "".join(sources))) <= set(defined)
