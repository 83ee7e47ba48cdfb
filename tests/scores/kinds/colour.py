"""Logos, traced in colour and held to the artwork."""

import shutil
from functools import partial
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from skimage.color import rgb2lab

import arrival
from curves import colour_of, paints_of, read_shapes
from figure import EXACT, SEGMENTS, Better, Figure, Margin
from kind import Job, Kind, Outcome, truth_beside
from places import DRAWINGS, SAMPLES
from program import Program
from raster import Picture, overlay, read_picture, render, scaled, size_of

COLOUR_ERROR = Figure(
    "colour_error", "The mean difference from the artwork, as CIE 1976 ΔE",
    Better.LOWER, Margin(0.03, 0.06, "a paint can round to the next of 255 levels"), poor=5)
WRONG_PIXELS = Figure(
    "wrong_pixels", "The percentage of pixels that plainly have another colour",
    Better.LOWER, Margin(0.05, 0.1, "edges move within the fit's tolerance"), poor=4)
PAINTS = Figure(
    "paints", "The different paints in the result",
    Better.LOWER, Margin(0.5, 0.15, "flat colours are exact, but a gradient can gain a band"))
LOST_PAINTS = Figure(
    "lost_paints", "Flat colours of the artwork that are mostly wrong in the result",
    Better.LOWER, EXACT, poor=2)

ARRIVALS = [arrival.CLEAN, arrival.SMALL, arrival.JPEG, arrival.ENLARGED]
# These are slower to trace, so only some logos have them.
RARER_ARRIVALS = [arrival.PHOTO, arrival.BLOCKS, arrival.BLURRED, arrival.DROP_SHADOW]
PHOTOGRAPHED = {"sunrise", "rings"}
LONGER_SIDE = 320

# Every arrival is compared at this side or more, so that their figures are alike.
LEAST_COMPARED_SIDE = 400
# As ΔE: far above JPEG's shift of a flat colour, and below the step between a logo's colours.
PLAIN_DIFFERENCE = 15
# In pixels. With fewer, a colour is hidden or only met by chance along an edge.
LEAST_PAINTED_AREA = 30


def make_inputs(folder: Path, _: Program) -> None:
    for drawing in [SAMPLES / "teapot.svg", *sorted(DRAWINGS.glob("logos/*.svg"))]:
        truth = shutil.copyfile(drawing, folder / f"{drawing.stem}.truth.svg")
        page = size_of(render(truth))
        arrivals = ARRIVALS + RARER_ARRIVALS * (drawing.stem in PHOTOGRAPHED)
        picture = render(truth, scaled(page, LONGER_SIDE / max(page)))
        arrival.write_arrivals(picture, truth, arrivals)


def score(job: Job) -> Outcome:
    image = read_picture(job.source)
    result, segments = job.trace("--colours", "auto")
    size = scaled(size_of(image), max(1, LEAST_COMPARED_SIDE / max(size_of(image))))
    traced, true = render(result, size), render(job.truth, size)
    errors = _differences(traced, true)
    wrong = errors > PLAIN_DIFFERENCE

    colours = map(colour_of, paints_of(read_shapes(job.truth)))
    areas = ((true == colour.round()).all(axis=2) for colour in colours if colour is not None)
    lost = sum(area.sum() >= LEAST_PAINTED_AREA and wrong[area].mean() > 0.5 for area in areas)
    return Outcome({
        COLOUR_ERROR: errors.mean(),
        WRONG_PIXELS: 100 * wrong.mean(),
        SEGMENTS: segments,
        PAINTS: len(paints_of(read_shapes(result))),
        LOST_PAINTS: lost,
    }, [image, traced, np.where(wrong[..., None], overlay(~wrong, wrong), true // 4 + 192)])


def _differences(one: Picture, other: Picture) -> NDArray[np.float64]:
    # Most pixels are equal, and the conversion is slow.
    differs = (one != other).any(axis=2)
    differences = np.zeros(differs.shape)
    differences[differs] = np.linalg.norm(rgb2lab(one[differs]) - rgb2lab(other[differs]), axis=1)
    return differences


KIND = Kind("colour", [COLOUR_ERROR, WRONG_PIXELS, SEGMENTS, PAINTS, LOST_PAINTS],
            make_inputs, partial(truth_beside, suffix=".svg"), score)
