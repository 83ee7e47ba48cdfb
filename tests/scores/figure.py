"""What a figure measures, and how far it may move."""

from dataclasses import dataclass
from enum import Enum


class Better(Enum):
    """A figure's direction. The value is its ideal: those that should be high are shares."""

    LOWER = 0
    HIGHER = 1


@dataclass(frozen=True)
class Margin:
    """A figure may worsen by `least`, or by `share` of its value in the table if that is more."""

    least: float
    share: float
    reason: str

    def __str__(self) -> str:
        return f"{self.least:g}" + (f" or {self.share:.0%}" if self.share else "")


@dataclass(frozen=True)
class Figure:
    name: str
    meaning: str
    better: Better
    margin: Margin
    # The value at which anyone would see a fault. It only orders the contact sheet.
    poor: float = float("inf")

    def worsening(self, value: float, expected: float) -> float:
        """How much worse `value` is, in margins. It is negative for a gain."""
        loss = value - expected if self.better is Better.LOWER else expected - value
        return loss / max(self.margin.least, self.margin.share * abs(expected))

    def badness(self, value: float) -> float:
        """0 at the ideal, and 1 at the poor value."""
        return (value - self.better.value) / (self.poor - self.better.value)


Scores = dict[Figure, float]

EXACT = Margin(0.5, 0, "a whole feature does not come or go by rounding")
ONE_MORE = Margin(1.5, 0.05, "one that lies at a threshold can fall to either side")

SEGMENTS = Figure(
    "segments", "The segments in the result", Better.LOWER,
    Margin(2.5, 0.05, "a tie in the fitter splits a curve or two"))
