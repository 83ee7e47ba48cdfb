"""Draws every input with its result and its figures, worst first."""

import textwrap
from collections.abc import Iterator, Sequence
from pathlib import Path

from PIL import Image, ImageDraw, ImageFont

import lettering
import panels
from comparison import Reading, Verdict

COLUMNS, ROWS = 3, 6
PADDING = 8
LINE_HEIGHT = 17
TEXT_LINES = 3
TILE_WIDTH = panels.WIDTH + 2 * PADDING
TILE_HEIGHT = panels.HEIGHT + (1 + TEXT_LINES) * LINE_HEIGHT + 3 * PADDING
TITLE_FONT = ImageFont.truetype(str(lettering.BOLD), 14)
TEXT_FONT = ImageFont.truetype(str(lettering.SANS), 13)

PLAIN, WORSE, BETTER, POOR = "#303030", "#d00000", "#007a30", "#b86000"


def write_contact_sheet(verdicts: Sequence[Verdict], folder: Path) -> Path:
    """Returns the first page."""
    ranked = sorted(verdicts, key=lambda verdict: verdict.rank, reverse=True)
    for number, first in enumerate(range(0, len(ranked), COLUMNS * ROWS), 1):
        shown = ranked[first:first + COLUMNS * ROWS]
        rows = -(-len(shown) // COLUMNS)
        page = Image.new("RGB", (COLUMNS * TILE_WIDTH, rows * TILE_HEIGHT), panels.GROUND)
        for index, verdict in enumerate(shown):
            row, column = divmod(index, COLUMNS)
            page.paste(_tile(verdict), (column * TILE_WIDTH, row * TILE_HEIGHT))
        page.save(folder / f"{number:02}.png", compress_level=1)
    return folder / "01.png"


def _tile(verdict: Verdict) -> Image.Image:
    tile = Image.new("RGB", (TILE_WIDTH, TILE_HEIGHT), panels.GROUND)
    draw = ImageDraw.Draw(tile)
    case = verdict.result.case
    draw.text((PADDING, PADDING), f"{case.name} ({case.kind})",
              WORSE if verdict.complaints else PLAIN, TITLE_FONT)
    x, y = PADDING, PADDING + LINE_HEIGHT + panels.GAP
    if verdict.result.picture is not None:
        tile.paste(Image.fromarray(verdict.result.picture), (x, y))
        y += panels.HEIGHT
    for text, colour in _phrases(verdict):
        width = TEXT_FONT.getlength(text)
        if x > PADDING and x + width > TILE_WIDTH - PADDING:
            x, y = PADDING, y + LINE_HEIGHT
        draw.text((x, y), text, colour, TEXT_FONT)
        x += round(width) + 2 * PADDING
    return tile


def _phrases(verdict: Verdict) -> Iterator[tuple[str, str]]:
    for fault in verdict.faults:
        yield from ((line, WORSE) for line in textwrap.wrap(fault, 85))
    yield from ((str(reading), _colour(reading)) for reading in verdict.readings)


def _colour(reading: Reading) -> str:
    if reading.is_worse:
        return WORSE
    if reading.is_better:
        return BETTER
    return POOR if reading.figure.badness(reading.value) >= 1 else PLAIN
