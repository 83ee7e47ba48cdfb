"""Glyphs, traced as outlines and held to their true edges."""

from functools import partial
from pathlib import Path

import numpy as np
from skimage.measure import find_contours

import arrival
import lettering
from curves import Contour, Points, colour_of, distances, paints_of, read_shapes
from figure import EXACT, ONE_MORE, SEGMENTS, Better, Figure, Margin
from kind import Job, Kind, Outcome, truth_beside
from program import Failure, Program
from raster import (Field, Mask, Pieces, close_up, ink_of, overlay, read_picture, render, scaled,
                    size_of)

MEAN_DISTANCE = Figure(
    "mean_distance", "Between the traced edge and the true one, both ways, in pixels",
    Better.LOWER, Margin(0.012, 0.1, "a fit with other nodes lies elsewhere within its tolerance"),
    poor=0.5)
WORST_DISTANCE = Figure(
    "worst_distance", "The greatest of those distances",
    Better.LOWER, Margin(0.3, 0.2, "it hangs on one tip, which one node moves"), poor=4)
MISSED_CORNERS = Figure(
    "missed_corners", "True corners with no node near them", Better.LOWER, ONE_MORE, poor=20)
WRONG_PIECES = Figure(
    "wrong_pieces", "Pieces and holes that were lost or made up", Better.LOWER, EXACT, poor=2)

GLYPHS = {
    "sans": (lettering.SANS, "R8"),
    "serif": (lettering.SERIF, "Wg"),
    "italic": (lettering.ITALIC, "&"),
    "script": (lettering.SCRIPT, "Q"),
    "gothic": (lettering.GOTHIC, "あ愛"),
}
PAGE = 240
ARRIVALS = [arrival.CLEAN, arrival.BILEVEL, arrival.SMALL, arrival.JPEG, arrival.ENLARGED,
            arrival.UNEVEN]

# Edges are found in renderings of about this side, which places them within 0.02 of a pixel.
FINE_SIDE = 720
# In degrees. A gentler turn cannot be told from a curve at these sizes.
LEAST_CORNER = 35
# In pixels. From further away, a node rounds the corner off.
CORNER_REACH = 1.5
# In square pixels. What is smaller may be dropped as dust.
LEAST_PIECE = 4
CLOSE_UP_SIDE = 100


def make_inputs(folder: Path, _: Program) -> None:
    for style, (font, characters) in GLYPHS.items():
        for character, glyph in lettering.read_glyphs(font, characters).items():
            name = f"{style}-{ord(character):04x}"
            # Off the pixel grid, as a scan is.
            x, y = PAGE / 2 + arrival.seeded(name).uniform(-1, 1, 2)
            truth = lettering.write_svg(folder / f"{name}.truth.svg", (PAGE, PAGE),
                                        [glyph.fitted(x, y, 0.8 * PAGE)])
            arrival.write_arrivals(render(truth), truth, ARRIVALS)


def has_one_grey_paint(truth: Path) -> bool:
    colours = [colour_of(paint) for paint in paints_of(read_shapes(truth))]
    return len(colours) == 1 and colours[0] is not None and bool(np.ptp(colours[0]) == 0)


def score(job: Job) -> Outcome:
    image = read_picture(job.source)
    result, segments = job.trace()
    size = size_of(image)
    zoom = max(1, round(FINE_SIDE / max(size)))
    traced, true = (ink_of(render(drawing, scaled(size, zoom))) for drawing in (result, job.truth))
    traced_edge, true_edge = _edge(traced) / zoom, _edge(true) / zoom
    apart = np.concatenate([distances(traced_edge, true_edge), distances(true_edge, traced_edge)])

    nodes = np.concatenate([contour[:, 0] for shape in read_shapes(result, size)
                            for contour in shape.contours])
    corners = np.concatenate([_corners(contour) for shape in read_shapes(job.truth, size)
                              for contour in shape.contours])
    # Where contours overlap, some corners are buried in the ink.
    corners = corners[distances(corners, true_edge) < CORNER_REACH]

    traced_ink, true_ink = traced > 0.5, true > 0.5
    both = overlay(traced_ink, true_ink)
    worst_x, worst_y = zoom * np.concatenate([traced_edge, true_edge])[apart.argmax()]
    return Outcome({
        MEAN_DISTANCE: apart.mean(),
        WORST_DISTANCE: apart.max(),
        SEGMENTS: segments,
        MISSED_CORNERS: np.count_nonzero(distances(corners, nodes) > CORNER_REACH),
        WRONG_PIECES: _wrong_pieces(traced_ink, true_ink, LEAST_PIECE * zoom**2),
    }, [image, both, close_up(both, worst_x, worst_y, CLOSE_UP_SIDE)])


def _edge(ink: Field) -> Points:
    """Points along the edge of the ink, a quarter of a pixel apart at most."""
    contours = find_contours(np.pad(ink, 1), 0.5)
    if not contours:
        raise Failure("the result or the truth is blank")
    rows_and_columns = np.concatenate([
        np.linspace(contour[:-1], contour[1:], 6, endpoint=False).reshape(-1, 2)
        for contour in contours])
    # The padding adds a pixel, and a pixel's centre lies half a pixel in.
    return np.asarray(rows_and_columns[:, ::-1] - 0.5)


def _corners(contour: Contour) -> Points:
    start, first, second, end = (contour @ np.array([1, 1j])).T
    # A handle of no length points at the other handle.
    leaving = np.where(first != start, first, second) - start
    arriving = end - np.where(second != end, second, first)
    turns = np.angle(leaving * np.conj(np.roll(arriving, 1)), deg=True)
    return np.asarray(contour[abs(turns) >= LEAST_CORNER, 0])


def _wrong_pieces(traced: Mask, true: Mask, least_area: float) -> int:
    return sum(Pieces(mask, least_area).count_outside(cover)
               for one, other in ((traced, true), (true, traced))
               for mask, cover in ((one, other), (~one, ~other)))


KIND = Kind("outline", [MEAN_DISTANCE, WORST_DISTANCE, SEGMENTS, MISSED_CORNERS, WRONG_PIECES],
            make_inputs, partial(truth_beside, suffix=".svg"), score, has_one_grey_paint)
