"""The table of figures: one line for each figure of each input, so that a diff names both."""

from pathlib import Path

from program import Failure

# Values by input and then by figure.
Table = dict[str, dict[str, float]]

HEADER = "input\tfigure\tvalue"
# Finer than every margin, and coarse enough to keep most rounding noise out of diffs.
DECIMALS = 3


def rounded(value: float) -> float:
    # Adding zero turns -0 into 0.
    return round(float(value), DECIMALS) + 0.0


def read_table(path: Path) -> Table:
    table: Table = {}
    for number, line in enumerate(path.read_text(encoding="utf-8").splitlines(), 1):
        if line == HEADER:
            continue
        try:
            name, figure, value = line.split("\t")
            table.setdefault(name, {})[figure] = float(value)
        except ValueError:
            raise Failure(f"{path}:{number}: expected an input, a figure and a value") from None
    return table


def write_table(path: Path, table: Table) -> None:
    lines = [f"{name}\t{figure}\t{value:.10g}"
             for name in sorted(table) for figure, value in table[name].items()]
    path.write_text("\n".join([HEADER, *lines, ""]), encoding="utf-8")
