#!/usr/bin/env python3
"""Usage: tidy.py CLANG_TIDY BUILD_FOLDER [REGEX]

Runs clang-tidy on every unit of a finished build, or on those whose path matches. A unit that has
passed is passed over until something that decides the result changes: the linter, its settings, the
compiler's flags, or the contents of any file that the unit reads.
"""

import hashlib
import json
import os
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import cache
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PASSED = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "tawami/tidy"
OPTIONS = ["--quiet", "--config-file=.clang-tidy", "--extra-arg=-Wno-unknown-warning-option"]
# Every source file is in one of these. The rest are generated.
OWN_UNITS = "UnifiedSource|closest_lanes"


@dataclass(frozen=True)
class Unit:
    source: str
    command: str
    inputs: list[Path]

    def own_bytes(self) -> int:
        return sum(path.stat().st_size for path in self.inputs if path.is_relative_to(ROOT))


def output_of(*command: str | Path) -> str:
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


def units_of(build: Path, pattern: str) -> list[Unit]:
    """With the files that the compiler read for each, as Ninja recorded them."""
    inputs: dict[str, list[Path]] = {}
    for record in output_of("ninja", "-C", build, "-t", "deps").strip().split("\n\n"):
        head, *files = record.splitlines()
        inputs[head.split(": #deps")[0]] = [
            Path(os.path.normpath(build / file.strip())) for file in files
        ]
    return [
        Unit(entry["file"], entry["command"], inputs[entry["command"].split(" -o ")[1].split()[0]])
        for entry in json.loads((build / "compile_commands.json").read_text())
        if re.search(OWN_UNITS, entry["file"]) and re.search(pattern, entry["file"])
    ]


def digest(data: bytes) -> str:
    """The same in every clone."""
    return hashlib.sha256(data.replace(bytes(ROOT), b"")).hexdigest()


@cache
def file_digest(path: Path) -> str:
    return digest(bytes(path) + path.read_bytes())


def main(linter: str, build_folder: str, pattern: str = "") -> int:
    build = Path(build_folder).resolve()
    settings = [output_of(linter, "--version"), file_digest(ROOT / ".clang-tidy"), *OPTIONS]

    def stamp_of(unit: Unit) -> Path:
        parts = [*settings, unit.command, *sorted(map(file_digest, set(unit.inputs)))]
        return PASSED / digest("\n".join(parts).encode())

    def passes(unit: Unit) -> bool:
        stamp = stamp_of(unit)
        run = subprocess.run(
            [linter, *OPTIONS, "-p", build, unit.source], cwd=ROOT, capture_output=True, text=True
        )
        if run.returncode == 0:
            stamp.touch()
        else:
            print(run.stdout, run.stderr, end="", flush=True)
        return run.returncode == 0

    PASSED.mkdir(parents=True, exist_ok=True)
    units = units_of(build, pattern)
    # The largest first, so that no core waits at the end.
    due = sorted((u for u in units if not stamp_of(u).exists()), key=Unit.own_bytes, reverse=True)
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        failures = list(pool.map(passes, due)).count(False)
    print(f"clang-tidy: {len(units)} units, {len(due)} of them changed, {failures} with findings")
    return 1 if failures or not units else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]) if len(sys.argv) in (3, 4) else __doc__)
