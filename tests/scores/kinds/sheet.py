"""Sheets that are filled in with a font, made into a font again and held to the first.

X.truth.txt has each character on the sheet, row by row. X.truth.ttf or .otf, if there is one, is
the font that they were written in.
"""

import string
from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import NamedTuple

import numpy as np
from scipy import ndimage

import arrival
import lettering
from figure import EXACT, SEGMENTS, Better, Figure, Margin, Scores
from kind import Job, Kind, Outcome, truth_beside
from lettering import Glyph
from program import Failure, Program, run_tool
from raster import Mask, Picture, Size, darkness, overlap, overlay, read_picture, render, size_of

METRIC_MARGIN = Margin(2, 0.05, "a tip moves within the fit's tolerance, and its glyph with it")

LOST_GLYPHS = Figure(
    "lost_glyphs", "Characters on the sheet that the font lacks", Better.LOWER, EXACT, poor=1)
MEAN_LIKENESS = Figure(
    "mean_likeness", "The F-measure of a built glyph and its truth, brought to one size",
    Better.HIGHER, Margin(0.005, 0, "outlines move within the fit's tolerance"), poor=0.8)
WORST_LIKENESS = Figure(
    "worst_likeness", "That of the glyph that is least like its truth",
    Better.HIGHER, Margin(0.03, 0, "one tip sets the size of a thin glyph"), poor=0.5)
HEIGHT_ERROR = Figure(
    "height_error", "How far tops and bottoms lie from the true font's, in thousandths of the em",
    Better.LOWER, METRIC_MARGIN, poor=60)
ADVANCE_ERROR = Figure(
    "advance_error", "How far advances differ from the true font's, in thousandths of the em",
    Better.LOWER, METRIC_MARGIN, poor=120)

LETTERS = string.ascii_uppercase + string.ascii_lowercase
MIXED = "ABGHJQRWabegijkpqy2357?!%&,."
COLUMNS = 7
BOX = 110
# Tawami's own sheet is scanned at this many pixels to the inch.
RESOLUTION = 120

# The side of the square in which a glyph is compared; thin strokes are a few pixels wide in it.
CELL = 96
CELLS_IN_ROW = 7


class Box(NamedTuple):
    left: float
    top: float
    width: float
    height: float


def make_inputs(folder: Path, program: Program) -> None:
    page, boxes = _grid(len(MIXED))
    frames = [f'<rect x="{box.left}" y="{box.top}" width="{box.width}" height="{box.height}" '
              'fill="none" stroke="black" stroke-width="2"/>' for box in boxes]
    grid = render(lettering.write_svg(folder / "blank-grid.svg", page, frames))
    _fill_in(folder / "grid", grid, boxes, lettering.ITALIC, MIXED,
             [arrival.CLEAN, arrival.JPEG, arrival.ENLARGED, arrival.TILTED, arrival.SIDEWAYS])
    _fill_in(folder / "rows", np.full_like(grid, 255), boxes, lettering.SCRIPT, MIXED,
             [arrival.CLEAN, arrival.HALVED, arrival.UNEVEN, arrival.REVERSE, arrival.SHADOW])

    blank = folder / "blank-own.pdf"
    program.run("font", "--characters", LETTERS, "-o", blank)
    run_tool("pdftoppm", "-r", RESOLUTION, "-singlefile", blank, blank.with_suffix(""))
    own = read_picture(blank.with_suffix(".ppm"))
    _fill_in(folder / "own", own, _boxes_on(own), lettering.SANS, LETTERS,
             [arrival.CLEAN, arrival.BILEVEL, arrival.BLACK_GUIDES, arrival.TILTED])


def score(job: Job) -> Outcome:
    characters = "".join(job.truth.read_text(encoding="utf-8").split())
    font = job.folder / "built.ttf"
    segments = job.program.run_for_segments(
        "font", job.source, "--characters", " ".join(characters), "-o", font)
    built = lettering.read_glyphs(font, characters)
    if not built:
        raise Failure("the font has none of the characters")
    scores: Scores = {LOST_GLYPHS: len(set(characters) - set(built)), SEGMENTS: segments}
    cells = _cells(list(built.values()), job.folder / "built.svg")

    true_cells = cells
    for true_font in filter(Path.exists, map(job.truth.with_suffix, (".ttf", ".otf"))):
        true = lettering.read_glyphs(true_font, "".join(built))
        true_cells = _cells([true[character] for character in built], job.folder / "true.svg")
        likenesses = [overlap(*pair) for pair in zip(cells[:len(built)], true_cells)]
        scores |= {MEAN_LIKENESS: float(np.mean(likenesses)), WORST_LIKENESS: min(likenesses)}
        scores |= _metric_errors(built, true)
    return Outcome(scores, [read_picture(job.source), overlay(_tiled(cells), _tiled(true_cells))])


def _grid(count: int) -> tuple[Size, list[Box]]:
    places = [divmod(index, COLUMNS) for index in range(count)]
    boxes = [Box((column + 0.5) * BOX, (row + 0.5) * BOX, BOX, BOX) for row, column in places]
    return ((COLUMNS + 1) * BOX, (places[-1][0] + 2) * BOX), boxes


def _boxes_on(blank: Picture) -> list[Box]:
    """The boxes of Tawami's sheet, in reading order: all the dark marks as large as the largest."""
    marks = ndimage.find_objects(ndimage.label(darkness(blank) > 0.5)[0])
    boxes = [Box(x.start, y.start, x.stop - x.start, y.stop - y.start) for y, x in marks]
    largest = sorted(boxes, key=lambda box: box.width * box.height)[-len(LETTERS):]
    return sorted(largest, key=lambda box: (box.top, box.left))


def _fill_in(stem: Path, blank: Picture, boxes: Sequence[Box], font: Path, characters: str,
             arrivals: Sequence[arrival.Arrival]) -> None:
    random = arrival.seeded(stem.name)
    paths = []
    for box, glyph in zip(boxes, lettering.read_glyphs(font, characters).values()):
        # A hand keeps neither its place nor its size.
        x, baseline, em = np.array([0.5, 0.68, 0.58]) + random.uniform(-0.03, 0.03, 3)
        paths.append(glyph.centred(box.left + x * box.width, box.top + baseline * box.height,
                                   em * box.height))
    writing = render(lettering.write_svg(stem.with_suffix(".svg"), size_of(blank), paths))
    truth = stem.with_suffix(".truth.txt")
    truth.write_text(characters + "\n", encoding="utf-8")
    truth.with_suffix(font.suffix).symlink_to(font)
    arrival.write_arrivals(np.minimum(blank, writing), truth, arrivals)


def _cells(glyphs: Sequence[Glyph], drawing: Path) -> list[Mask]:
    """Each glyph fitted to a square, and then blank squares to fill the last row."""
    count = -(-len(glyphs) // CELLS_IN_ROW) * CELLS_IN_ROW
    paths = [glyph.fitted((index + 0.5) * CELL, CELL / 2, 0.9 * CELL)
             for index, glyph in enumerate(glyphs)]
    strip = darkness(render(lettering.write_svg(drawing, (count * CELL, CELL), paths))) > 0.5
    return np.hsplit(strip, count)


def _tiled(cells: list[Mask]) -> Mask:
    return np.vstack([np.hstack(cells[first:first + CELLS_IN_ROW])
                      for first in range(0, len(cells), CELLS_IN_ROW)])


def _metric_errors(built: dict[str, Glyph], true: dict[str, Glyph]) -> Scores:
    ours, theirs = (1000 * np.array([(font[character].top, font[character].bottom,
                                      font[character].advance) for character in built])
                    for font in (built, true))
    # Fonts differ in how much of the em their letters fill.
    scale = np.median((theirs[:, 0] - theirs[:, 1]) / (ours[:, 0] - ours[:, 1]))
    errors = abs(scale * ours - theirs)
    return {HEIGHT_ERROR: errors[:, :2].mean(), ADVANCE_ERROR: errors[:, 2].mean()}


KIND = Kind(
    "sheet", [LOST_GLYPHS, MEAN_LIKENESS, WORST_LIKENESS, HEIGHT_ERROR, ADVANCE_ERROR, SEGMENTS],
    make_inputs, partial(truth_beside, suffix=".txt"), score)
