"""Line art, traced as strokes and held to the true ones."""

import shutil
from functools import partial
from pathlib import Path

import numpy as np

import arrival
from curves import Contour, distances, points_along, read_shapes
from figure import ONE_MORE, SEGMENTS, Better, Figure, Margin
from kind import Job, Kind, Outcome, truth_beside
from places import DRAWINGS
from program import Program
from raster import (Picture, Size, grown, ink_of, overlap, overlay, read_picture, render, scaled,
                    share_of, size_of)

INK_MARGIN = Margin(0.4, 0.1, "a stroke can end a pixel sooner or later")

LINE_DISTANCE = Figure(
    "line_distance", "The mean distance between traced and true centrelines, both ways, in pixels",
    Better.LOWER, Margin(0.03, 0.1, "a junction can be resolved a little to one side"), poor=1.5)
WRONG_STROKES = Figure(
    "wrong_strokes", "How many strokes too many or too few", Better.LOWER, ONE_MORE, poor=15)
MISSED_INK = Figure(
    "missed_ink", "The percentage of true ink that is over a pixel from the result",
    Better.LOWER, INK_MARGIN, poor=5)
STRAY_INK = Figure(
    "stray_ink", "The percentage of traced ink that is over a pixel from the truth",
    Better.LOWER, INK_MARGIN, poor=5)
INK_OVERLAP = Figure(
    "ink_overlap", "The F-measure of traced and true ink, which shows a wrong width",
    Better.HIGHER, Margin(0.02, 0, "thin lines are nearly all edge"), poor=0.7)

ARRIVALS = [arrival.CLEAN, arrival.SMALL, arrival.JPEG, arrival.ENLARGED, arrival.UNEVEN,
            arrival.GRAIN]

# Ink is compared at this many times the image's size, since a line may be a pixel wide.
ZOOM = 2
# In pixels. A line that is this far off is missing, and should not swamp the mean.
FARTHEST = 10
# The colours that tell the traced strokes apart on the contact sheet.
STROKE_COLOURS = [(200, 30, 30), (0, 110, 220), (0, 150, 60), (230, 140, 0), (140, 50, 190),
                  (0, 160, 170), (0, 0, 0)]


def make_inputs(folder: Path, _: Program) -> None:
    for drawing in sorted(DRAWINGS.glob("lines/*.svg")):
        truth = shutil.copyfile(drawing, folder / f"{drawing.stem}.truth.svg")
        arrival.write_arrivals(render(truth), truth, ARRIVALS)


def has_only_strokes(truth: Path) -> bool:
    shapes = read_shapes(truth)
    return bool(shapes) and not any(shape.fill for shape in shapes)


def score(job: Job) -> Outcome:
    image = read_picture(job.source)
    result, segments = job.trace("--centreline")
    size = size_of(image)
    strokes, true_strokes = _strokes(result, size), _strokes(job.truth, size)
    line, true_line = points_along(strokes), points_along(true_strokes)
    apart = np.concatenate([distances(line, true_line), distances(true_line, line)])
    traced, true = (ink_of(render(drawing, scaled(size, ZOOM))) > 0.5
                    for drawing in (result, job.truth))
    return Outcome({
        LINE_DISTANCE: np.minimum(apart, FARTHEST).mean(),
        WRONG_STROKES: abs(len(strokes) - len(true_strokes)),
        MISSED_INK: 100 * share_of(~grown(traced, ZOOM), true),
        STRAY_INK: 100 * share_of(~grown(true, ZOOM), traced),
        INK_OVERLAP: overlap(traced, true),
        SEGMENTS: segments,
    }, [image, overlay(traced, true), _told_apart(strokes, size)])


def _strokes(drawing: Path, size: Size) -> list[Contour]:
    return [contour for shape in read_shapes(drawing, size) if shape.stroke
            for contour in shape.contours]


def _told_apart(strokes: list[Contour], size: Size) -> Picture:
    width, height = size
    picture = np.full((height, width, 3), 255, dtype=np.uint8)
    for index, stroke in enumerate(strokes):
        x, y = np.clip(points_along([stroke]).astype(int), 0, (width - 1, height - 1)).T
        picture[y, x] = STROKE_COLOURS[index % len(STROKE_COLOURS)]
    return picture


KIND = Kind("line", [LINE_DISTANCE, WRONG_STROKES, MISSED_INK, STRAY_INK, INK_OVERLAP, SEGMENTS],
            make_inputs, partial(truth_beside, suffix=".svg"), score, has_only_strokes)
