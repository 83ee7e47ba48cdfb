"""Writing on bad paper, traced as outlines and held to its true ink."""

import re
from functools import partial
from pathlib import Path

from PIL import Image

import arrival
import lettering
from figure import ONE_MORE, SEGMENTS, Better, Figure, Margin
from kind import Job, Kind, Outcome, truth_beside
from places import DRAWINGS
from program import Program
from raster import Pieces, darkness, grown, overlap, overlay, read_picture, render, size_of

F_MEASURE = Figure(
    "f_measure", "The overlap of the traced ink and the true ink",
    Better.HIGHER, Margin(0.005, 0, "pixels that are half covered fall to either side"), poor=0.6)
LOST_PIECES = Figure(
    "lost_pieces", "Pieces of true ink that are mostly missing", Better.LOWER, ONE_MORE, poor=5)
STRAY_PIECES = Figure(
    "stray_pieces", "Traced pieces that are mostly paper", Better.LOWER, ONE_MORE, poor=10)

PAGE = (400, 280)
# The font, its size in pixels, and the lines.
WRITINGS = {
    "script": (lettering.SCRIPT, 50, ["A willow bends,", "its twigs quiver;", "just fix it!"]),
    "print": (lettering.SERIF, 24, ["Take hold of the curve, and", "it follows: 1,234.50 pixels",
                                    "in five quick, jolly moves.", "Is it exact? It is (nearly)."]),
    "heavy": (lettering.BOLD, 190, ["Bi."]),
}
ARRIVALS = [arrival.GRAIN, arrival.SHADOW, arrival.GLARE, arrival.STAINS, arrival.RULED,
            arrival.REVERSE, arrival.TABLE, arrival.PENCIL, arrival.CHALK, arrival.TWO_PENS,
            arrival.MIDDLE_GROUND, arrival.DITHERED]

# In pixels. The smallest full stop here has more.
LEAST_PIECE = 6


def make_inputs(folder: Path, _: Program) -> None:
    for name, (font, em, lines) in WRITINGS.items():
        leading = PAGE[1] / (len(lines) + 1)
        paths = [path for row, text in enumerate(lines, 1)
                 for path in lettering.line_of_text(font, text, 32, row * leading + em / 3, em)]
        picture = render(lettering.write_svg(folder / f"{name}.svg", PAGE, paths))
        truth = folder / f"{name}.truth.png"
        Image.fromarray(darkness(picture) < 0.5).save(truth)
        arrival.write_arrivals(picture, truth, ARRIVALS)

    # The ink of a coloured drawing is its lines.
    clip_art = DRAWINGS / "clip-art.svg"
    unfilled = folder / "clip-art.svg"
    unfilled.write_text(re.sub(r'fill="#\w+"', 'fill="white"', clip_art.read_text()))
    truth = folder / "clip-art.truth.png"
    Image.fromarray(darkness(render(unfilled)) < 0.5).save(truth)
    arrival.write_arrivals(render(clip_art), truth, [arrival.CLEAN, arrival.ENLARGED, arrival.PHOTO])


def score(job: Job) -> Outcome:
    result, segments = job.trace()
    true = darkness(read_picture(job.truth)) > 0.5
    traced = darkness(render(result, size_of(true))) > 0.5
    return Outcome({
        F_MEASURE: overlap(traced, true),
        LOST_PIECES: Pieces(true, LEAST_PIECE).count_outside(grown(traced, 1)),
        STRAY_PIECES: Pieces(traced, LEAST_PIECE).count_outside(grown(true, 1)),
        SEGMENTS: segments,
    }, [read_picture(job.source), overlay(traced, true)])


KIND = Kind("ink", [F_MEASURE, LOST_PIECES, STRAY_PIECES, SEGMENTS],
            make_inputs, partial(truth_beside, suffix=".png"), score)
