"""Holds results to a table."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from statistics import fmean

from figure import Figure
from kinds import KINDS
from scoring import Result
from table import Table

# Chance moves figures both ways, so their mean over a kind is held to this share of the margin.
MOST_DRIFT = 1 / 3
# With fewer inputs, chance does not cancel.
LEAST_INPUTS_FOR_DRIFT = 10


@dataclass(frozen=True)
class Reading:
    """One figure of one input."""

    figure: Figure
    value: float
    expected: float | None

    @property
    def worsening(self) -> float:
        return 0 if self.expected is None else self.figure.worsening(self.value, self.expected)

    @property
    def is_worse(self) -> bool:
        # Written so that a NaN is worse.
        return not self.worsening <= 1

    @property
    def is_better(self) -> bool:
        return self.worsening < -1

    def __str__(self) -> str:
        was = f" (was {self.expected:g})" if self.is_worse or self.is_better else ""
        return f"{self.figure.name} {self.value:g}{was}"


@dataclass(frozen=True)
class Verdict:
    result: Result
    readings: list[Reading]
    # What fails apart from a worse figure.
    faults: list[str] = field(default_factory=list)

    @property
    def complaints(self) -> list[str]:
        return self.faults + [
            f"{reading}; the margin is {reading.figure.margin}"
            for reading in self.readings if reading.is_worse]

    @property
    def rank(self) -> tuple[bool, float, float]:
        """Highest for the worst: faults, then regressions by size, then the rest by badness."""
        regressions = (reading.worsening for reading in self.readings if reading.is_worse)
        badnesses = (reading.figure.badness(reading.value) for reading in self.readings)
        return bool(self.faults), max(regressions, default=0), max(badnesses, default=0)


def judge(result: Result, table: Table | None) -> Verdict:
    if result.failure:
        return Verdict(result, [], [result.failure])
    expected = (table or {}).get(result.case.name, {})
    readings = [Reading(figure, result.values[figure.name], expected.get(figure.name))
                for figure in KINDS[result.case.kind].figures if figure.name in result.values]
    if table is None:
        return Verdict(result, readings)
    if not expected:
        return Verdict(result, readings, ["it is not in the table"])
    new = [f"{name} is not in the table" for name in result.values if name not in expected]
    gone = [f"{name} was not measured" for name in expected if name not in result.values]
    return Verdict(result, readings, new + gone)


def readings_by_figure(verdicts: Sequence[Verdict], kind: str) -> dict[Figure, dict[str, Reading]]:
    """For each of a kind's figures, its readings by input."""
    readings: dict[Figure, dict[str, Reading]] = defaultdict(dict)
    for verdict in verdicts:
        if verdict.result.case.kind == kind:
            for reading in verdict.readings:
                readings[reading.figure][verdict.result.case.name] = reading
    return readings


def complaints(verdicts: Sequence[Verdict], table: Table | None) -> Iterator[str]:
    """Everything that fails the run. Each line begins with the name of an input or a kind."""
    for verdict in verdicts:
        yield from (f"{verdict.result.case.name}: {each}" for each in verdict.complaints)
    scored = {verdict.result.case.name for verdict in verdicts}
    yield from (f"{name}: it is in the table, but there is no such input"
                for name in table or {} if name not in scored)
    for kind in KINDS:
        yield from _drifts(verdicts, kind)


def _drifts(verdicts: Sequence[Verdict], kind: str) -> Iterator[str]:
    for figure, readings in readings_by_figure(verdicts, kind).items():
        # An input that is beyond its margin is named already, and counts as one margin here.
        moves = {name: max(-1, min(1, reading.worsening)) for name, reading in readings.items()}
        drift = fmean(moves.values())
        if len(moves) >= LEAST_INPUTS_FOR_DRIFT and drift > MOST_DRIFT:
            yield (f"{kind}: {figure.name} is worse by {drift:.0%} of its margin on average, "
                   f"as in {max(moves, key=moves.__getitem__)}")
