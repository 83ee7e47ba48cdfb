#!/usr/bin/env python3
"""Holds the sources to the layers and the rules of privacy in docs/architecture.md."""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
INCLUDE = re.compile(r'^#include "(\w+/.*)"', re.MULTILINE)
NAMESPACE = re.compile(r"^namespace ([\w:]*) ?\{$|^\} // namespace", re.MULTILINE)
TYPE = re.compile(r"^(?:class|struct|enum class) (\w+)(?: final)?(?: :[^;{]*)? \{", re.MULTILINE)
FORWARDS = "// The path under which this header was released."


def read_layers(root: Path) -> list[str]:
    """The folders in the first column of the page's first table, from the top down."""
    table = re.search(r"(^\|.*\n)+", (root / "docs/architecture.md").read_text(), re.MULTILINE)
    rows = table[0].splitlines() if table else []
    return [folder for row in rows for folder in re.findall(r"`(.+?/)`", row.split("|")[1])]


def layer_of(path: str, layers: list[str]) -> str:
    return max((layer for layer in layers if path.startswith(layer)), key=len, default="")


def include_faults(path: str, text: str, layers: list[str]) -> Iterator[str]:
    is_test = path.startswith("tests/")
    # A module's tests mirror its folder, and may see its details.
    own = layer_of(path.removeprefix("tests/"), layers)
    if not is_test and own in ("", "core/", "widgets/"):
        yield "is in no layer"
        return
    for header in INCLUDE.findall(text):
        other = layer_of(header, layers)
        if "/detail/" in header and other != own:
            yield f"includes {header}, which is another module's own"
        is_above = not other or (own != "" and layers.index(other) < layers.index(own))
        if is_above and not is_test and FORWARDS not in text:
            yield f"includes {header}, which is above it"


def namespace_faults(path: str, text: str, layers: list[str]) -> Iterator[str]:
    own = Path(layer_of(path.removeprefix("tests/"), layers)).name + "_detail"
    for name in sorted(set(re.findall(r"\b\w*detail(?=::| \{)", text)) - {own}):
        yield f"names {name}, which is not its module's namespace"
    if "/detail/" in path and path.endswith(".h") and f"namespace tawami::{own}" not in text:
        yield f"is not in tawami::{own}"


def linked_types(text: str) -> Iterator[str]:
    """The qualified names of the types that a file defines outside unnamed namespaces."""
    scopes: list[str] = []
    start = 0
    for boundary in NAMESPACE.finditer(text):
        if all(scopes):
            for name in TYPE.findall(text, start, boundary.start()):
                yield "::".join([*scopes, name])
        scopes = scopes[:-1] if boundary[1] is None else [*scopes, boundary[1]]
        start = boundary.end()


def faults(root: Path) -> Iterator[str]:
    layers = read_layers(root)
    definers: dict[str, str] = {}
    for folder in ("app", "core", "tests", "widgets"):
        for file in sorted((root / folder).rglob("*")):
            if file.suffix not in (".cpp", ".h"):
                continue
            path, text = file.relative_to(root).as_posix(), file.read_text()
            for fault in (*include_faults(path, text, layers), *namespace_faults(path, text, layers)):
                yield f"{path} {fault}"
            # Two types of one name link without a word, and then corrupt each other.
            for name in linked_types(text):
                if definers.setdefault(name, path) != path:
                    yield f"{path} defines {name}, and so does {definers[name]}"


if __name__ == "__main__":
    sys.exit("\n".join(faults(Path(sys.argv[1]) if len(sys.argv) > 1 else ROOT)) or None)
