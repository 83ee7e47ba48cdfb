"""What a run prints."""

from collections.abc import Sequence
from statistics import fmean, median

from comparison import Verdict, readings_by_figure
from figure import Better
from kinds import KINDS


def print_figures() -> None:
    for kind in KINDS.values():
        print(kind.name)
        for figure in kind.figures:
            print(f"  {figure.name}: {figure.meaning}.\n"
                  f"    {figure.better.name.capitalize()} is better. "
                  f"The margin is {figure.margin}: {figure.margin.reason}.")


def print_summary(verdicts: Sequence[Verdict]) -> None:
    for kind in KINDS:
        count = sum(verdict.result.case.kind == kind for verdict in verdicts)
        if count:
            print(f"{f'{kind} ({count})':<18}{'mean':>10}{'median':>10}{'worst':>10}")
        for figure, readings in readings_by_figure(verdicts, kind).items():
            values = {name: reading.value for name, reading in readings.items()}
            worst = (max if figure.better is Better.LOWER else min)(values, key=values.__getitem__)
            culprit = f"  {worst}" if values[worst] != figure.better.value else ""
            print(f"  {figure.name:<16}{fmean(values.values()):>10.3f}"
                  f"{median(values.values()):>10.3f}{values[worst]:>10.3f}{culprit}")


def print_gains(verdicts: Sequence[Verdict]) -> None:
    gains = [f"{verdict.result.case.name}: {reading}"
             for verdict in verdicts for reading in verdict.readings if reading.is_better]
    print_list("Better than the table; --update holds them there", gains)


def print_list(title: str, lines: Sequence[str]) -> None:
    if lines:
        print(f"\n{title}:", *lines, sep="\n  ")
