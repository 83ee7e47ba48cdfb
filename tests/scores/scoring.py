"""Scores one input, in a process of the pool."""

import traceback
from dataclasses import dataclass
from pathlib import Path

from corpus import Case, emptied
from kind import Job
from kinds import KINDS
from panels import arranged
from program import Failure, Program
from raster import Picture, read_picture
from table import rounded


@dataclass(frozen=True)
class Result:
    case: Case
    # By the figure's name, in the kind's order, and rounded as in the table.
    values: dict[str, float]
    picture: Picture | None
    failure: str | None = None


def score_case(case: Case, program: Program, results: Path) -> Result:
    kind = KINDS[case.kind]
    try:
        outcome = kind.score(Job(program, case.source, case.truth, emptied(results / case.name)))
    except Failure as failure:
        return _failed(case, str(failure))
    except Exception as error:
        # A result that is broken in a new way must not hide the other inputs' scores.
        traceback.print_exc()
        return _failed(case, f"it could not be scored: {error!r}")
    values = {figure.name: rounded(outcome.scores[figure])
              for figure in kind.figures if figure in outcome.scores}
    return Result(case, values, arranged(outcome.panels))


def _failed(case: Case, reason: str) -> Result:
    try:
        picture = arranged([read_picture(case.source)])
    except OSError:
        picture = None
    return Result(case, {}, picture, reason)
