"""These tests use the build folder that tests/run made."""

import shutil
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]


@pytest.fixture(scope="session")
def root():
    return ROOT


@pytest.fixture(scope="session")
def run():
    def run(*command, stdin="", **keywords):
        done = subprocess.run(
            list(map(str, command)), input=stdin, capture_output=True, text=True, **keywords
        )
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout

    return run


@pytest.fixture(scope="session")
def prefix(run, tmp_path_factory):
    """An installation that has been moved."""
    folder = tmp_path_factory.mktemp("install")
    run("cmake", "--install", ROOT / "build", "--prefix", folder / "first")
    return Path(shutil.move(folder / "first", folder / "moved"))


@pytest.fixture(scope="session")
def program(prefix):
    return prefix / "bin/syzkit"


@pytest.fixture(scope="session")
def singular(run, prefix):
    """Runs a script, with the module within reach, and returns what it prints."""

    def singular(script):
        output = run(
            "env",
            f"SINGULARPATH={next(prefix.glob('lib*/singular'))}",
            "Singular",
            "-q",
            "--no-rc",
            stdin=script + "\nquit;",
        )
        return output.strip()

    return singular


@pytest.fixture(scope="session")
def example():
    """The first block in this language on a page, and the text block after it."""

    def example(page, language):
        _, code, rest = (ROOT / page).read_text().partition(f"```{language}\n")
        code, _, rest = rest.partition("```")
        assert code
        return code, rest.partition("```text\n")[2].partition("```")[0]

    return example
