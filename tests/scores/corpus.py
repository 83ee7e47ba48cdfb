"""Makes the project's own corpus, and finds the inputs in it or in any other folder."""

import shutil
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from kinds import KINDS
from program import Failure, Program


@dataclass(frozen=True)
class Case:
    # The input's path within the folder, which is its name in the table.
    name: str
    kind: str
    source: Path
    truth: Path


def emptied(folder: Path) -> Path:
    if folder.exists():
        shutil.rmtree(folder)
    folder.mkdir(parents=True)
    return folder


def make_inputs(kind: str, corpus: Path, program: Program) -> None:
    try:
        KINDS[kind].make_inputs(emptied(corpus / kind), program)
    except Failure as failure:
        raise Failure(f"the inputs in {kind}/ could not be made: {failure}") from None


def case_of(source: Path, folder: Path, only_kind: str | None) -> Case | None:
    """None if the file is no input. With `only_kind`, the content of its truth does not count."""
    for kind in [only_kind] if only_kind else KINDS:
        truth = KINDS[kind].find_truth(source)
        if truth and (only_kind or _suits(kind, truth)):
            return Case(name_of(source, folder), kind, source, truth)
    return None


def name_of(source: Path, folder: Path) -> str:
    return source.relative_to(folder).as_posix()


@cache
def _suits(kind: str, truth: Path) -> bool:
    suits = KINDS[kind].suits
    try:
        return suits is None or suits(truth)
    except Failure:
        # The kind that takes any truth will report it, with the input's name.
        return False
