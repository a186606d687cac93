"""Builds the shared library with cargo and puts it into the wheel."""

import json
import shutil
import subprocess
import sysconfig
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class CargoHook(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        cargo = shutil.which("cargo") or shutil.which("cargo", path=Path.home() / ".cargo/bin")
        if cargo is None:
            raise RuntimeError("building syzkit needs Rust: cargo was not found")
        flags = "--release --locked --lib --no-default-features --message-format=json-render-diagnostics"
        output = subprocess.check_output([cargo, "build", *flags.split()], cwd=self.root, text=True)
        built = [Path(name) for line in output.splitlines() for name in json.loads(line).get("filenames", [])]
        library = next(
            path for path in built if path.name in ("libsyzkit.so", "libsyzkit.dylib", "syzkit.dll")
        )
        build_data["force_include"][str(library)] = f"syzkit/{library.name}"
        build_data["pure_python"] = False
        build_data["tag"] = "py3-none-" + sysconfig.get_platform().replace("-", "_").replace(".", "_")
