"""Pairs to morph. The way between has no truth, so the frames are held to the two ends."""

import shutil
from collections.abc import Sequence
from pathlib import Path

import numpy as np
from PIL import Image
from scipy import ndimage
from skimage.morphology import skeletonize

import lettering
from figure import Better, Figure, Margin, Scores
from kind import IMAGE_SUFFIXES, Job, Kind, Outcome
from places import DRAWINGS, SAMPLES
from program import Failure, Program
from raster import (Field, Mask, Picture, Pieces, border_of, darkness, grown, on_white, render,
                    share_of, size_of)

AREA_MARGIN = Margin(0.02, 0.05, "anti-aliasing moves the area of thin lines")
WIDTH_MARGIN = Margin(0.08, 0.05, "widths are measured in whole pixels, and a line has about ten")
COUNT_MARGIN = Margin(2.5, 0.1, "parts that barely touch can part a frame sooner or later")

JUMP = Figure(
    "jump", "How far the largest change between frames exceeds the mean change, as a share of it",
    Better.LOWER, Margin(0.08, 0.08, "a fast part can cross an edge a frame later"), poor=3)
FLICKER = Figure(
    "flicker", "The most ink that changes in one frame and back in the next, as a share of it all",
    Better.LOWER, Margin(0.005, 0.1, "fast thin lines give a little, by their exact place"),
    poor=0.2)
SWELLING = Figure(
    "swelling", "The most ink in a frame beyond that of the fuller end, as a share of it",
    Better.LOWER, AREA_MARGIN, poor=0.4)
SHRINKING = Figure(
    "shrinking", "The most ink that a frame lacks against the emptier end, as a share of it",
    Better.LOWER, AREA_MARGIN, poor=0.4)
THINNING = Figure(
    "thinning", "How much thinner the thin limbs get than at either end, as a share",
    Better.LOWER, WIDTH_MARGIN, poor=0.7)
THICKENING = Figure(
    "thickening", "How much thicker the thickest part gets than at either end, as a share",
    Better.LOWER, WIDTH_MARGIN, poor=1)
FADING = Figure(
    "fading", "The greatest share of the ink that is translucent, beyond that at the ends",
    Better.LOWER, AREA_MARGIN, poor=0.2)
KEPT = Figure(
    "kept", "Of the pieces that are in both ends, the least share that a frame keeps in place",
    Better.HIGHER, AREA_MARGIN, poor=0.5)
EXTRA_PIECES = Figure(
    "extra_pieces", "Pieces beyond the number at either end, summed over the frames",
    Better.LOWER, COUNT_MARGIN, poor=25)
EXTRA_HOLES = Figure(
    "extra_holes", "Holes beyond the number at either end, summed over the frames",
    Better.LOWER, COUNT_MARGIN, poor=25)
OFF_PAGE = Figure(
    "off_page", "The most pixels of ink on the page's border, beyond those at the ends",
    Better.LOWER, Margin(2, 0.1, "a tip can graze the border"), poor=30)
END_ERROR = Figure(
    "end_error", "How far the first or last frame is from its SVG, as a share of the ink",
    Better.LOWER, AREA_MARGIN, poor=0.2)

# Each is a font and a character for either end.
LETTER_PAIRS = {
    "sans-2-3": ((lettering.SANS, "2"), (lettering.SANS, "3")),
    "sans-8-9": ((lettering.SANS, "8"), (lettering.SANS, "9")),
    "sans-i-j": ((lettering.SANS, "i"), (lettering.SANS, "j")),
    "bold-c-o": ((lettering.BOLD, "C"), (lettering.BOLD, "O")),
    "bold-a-b": ((lettering.BOLD, "A"), (lettering.BOLD, "B")),
    "serif-e-f": ((lettering.SERIF, "E"), (lettering.SERIF, "F")),
    "serif-s-z": ((lettering.SERIF, "S"), (lettering.SERIF, "Z")),
    "sans-to-serif-r": ((lettering.SANS, "R"), (lettering.SERIF, "R")),
}
END_SUFFIXES = IMAGE_SUFFIXES | {".svg", ".tawami"}

FRAMES = 25
SIDE = 240
SHOWN_FRAMES = 12
# In pixels. Blurring by this much makes a thin line that moves overlap its last place.
MOTION_BLUR = 3
# In pixels. What is smaller is a crumb of anti-aliasing.
LEAST_PIECE = 6
# A piece is in both ends if the other end covers this share of it.
SAME_PIECE = 0.97
# A percentile of the widths along the skeleton. The very thinnest are only the tips of corners.
THIN_PERCENTILE = 15
# Opacities between these are translucent.
FAINT, OPAQUE = 0.05, 0.9


def make_inputs(folder: Path, _: Program) -> None:
    shutil.copytree(DRAWINGS / "pairs", folder, dirs_exist_ok=True)
    for end, animal in zip("ab", ("fox", "deer")):
        drawing = shutil.copyfile(SAMPLES / f"{animal}.svg", folder / f"animals-{end}.svg")
        Image.fromarray(render(drawing)).save(folder / f"animal-images-{end}.png")
    for name, pair in LETTER_PAIRS.items():
        for end, (font, character) in zip("ab", pair):
            glyph = lettering.read_glyphs(font, character)[character]
            lettering.write_svg(folder / f"{name}-{end}.svg", (SIDE, SIDE),
                                [glyph.centred(SIDE / 2, 0.75 * SIDE, 0.8 * SIDE)])


def find_other_end(source: Path) -> Path | None:
    if not source.stem.endswith("-a") or source.suffix.lower() not in END_SUFFIXES:
        return None
    other = source.with_stem(source.stem.removesuffix("a") + "b")
    return other if other.is_file() else None


def score(job: Job) -> Outcome:
    job.program.run("morph", job.source, job.truth, "--frames", FRAMES, "--size", SIDE,
                    "--easing", "linear", "--transparent", "-o", job.folder / "frame.png")
    frames = [Image.open(path).convert("RGBA") for path in sorted(job.folder.glob("frame-*.png"))]
    if len(frames) != FRAMES:
        raise Failure(f"there are {len(frames)} frames, not {FRAMES}")
    pictures = [on_white(frame) for frame in frames]
    opacities = [np.asarray(frame.getchannel("A"), dtype=np.float32) / 255 for frame in frames]
    scores = _motion(pictures) | _body(opacities) | _end_error(job, pictures)
    shown = np.linspace(0, FRAMES - 1, SHOWN_FRAMES).round().astype(int)
    return Outcome(scores, [pictures[index] for index in shown])


def _motion(pictures: Sequence[Picture]) -> Scores:
    inks = np.array([ndimage.gaussian_filter(darkness(each), MOTION_BLUR) for each in pictures])
    changes = np.diff(inks, axis=0)
    steps = abs(changes).sum(axis=(1, 2))
    before, after = changes[:-1], changes[1:]
    undone = (np.minimum(abs(before), abs(after)) * (before * after < 0)).sum(axis=(1, 2))
    return {JUMP: _excess(steps.max(), steps.mean()),
            FLICKER: undone.max() / max(1, inks.sum() / len(inks))}


def _body(opacities: Sequence[Field]) -> Scores:
    masks = [opacity > 0.5 for opacity in opacities]
    areas = [float(opacity.sum()) for opacity in opacities]
    thin, thick = zip(*map(_widths, masks))
    first, last = masks[0], masks[-1]
    common = (Pieces(first, LEAST_PIECE).inside(last, SAME_PIECE)
              | Pieces(last, LEAST_PIECE).inside(first, SAME_PIECE))
    return {
        SWELLING: _rise(areas),
        SHRINKING: _fall(areas),
        THINNING: _fall(thin),
        THICKENING: _rise(thick),
        FADING: max(_beyond_ends([_translucent_share(opacity) for opacity in opacities])),
        KEPT: 1 - max(share_of(~grown(mask, 1), common) for mask in masks),
        EXTRA_PIECES: sum(_beyond_ends([len(Pieces(mask, LEAST_PIECE)) for mask in masks])),
        EXTRA_HOLES: sum(_beyond_ends([len(Pieces(~np.pad(mask, 1), LEAST_PIECE))
                                       for mask in masks])),
        OFF_PAGE: max(_beyond_ends([float(border_of(opacity).sum()) for opacity in opacities])),
    }


def _end_error(job: Job, pictures: Sequence[Picture]) -> Scores:
    """Only for SVGs with one page size, which is then the page of the frames."""
    if job.source.suffix != ".svg" or render(job.source).shape != render(job.truth).shape:
        return {}
    errors = []
    for end, frame in ((job.source, pictures[0]), (job.truth, pictures[-1])):
        true = darkness(render(end, size_of(frame)))
        errors.append(abs(darkness(frame) - true).sum() / max(1, true.sum()))
    return {END_ERROR: max(errors)}


def _widths(mask: Mask) -> tuple[float, float]:
    """Half the width of the thin limbs, and of the thickest part."""
    if not mask.any():
        return 0, 0
    # Both steps are slow, so they see only the box around the ink.
    mask = np.pad(mask[ndimage.find_objects(mask.astype(np.uint8))[0]], 1)
    depths = ndimage.distance_transform_edt(mask)
    return float(np.percentile(depths[skeletonize(mask)], THIN_PERCENTILE)), depths.max()


def _translucent_share(opacity: Field) -> float:
    inked = opacity > FAINT
    # Edges are translucent anyway.
    inner = ~grown(~inked | (opacity > OPAQUE), 1)
    return share_of(inner, inked)


def _excess(value: float, base: float) -> float:
    return value / base - 1 if base else 0


def _rise(values: Sequence[float]) -> float:
    return _excess(max(values), max(values[0], values[-1]))


def _fall(values: Sequence[float]) -> float:
    return abs(_excess(min(values), min(values[0], values[-1])))


def _beyond_ends(values: Sequence[float]) -> list[float]:
    return [max(0, value - max(values[0], values[-1])) for value in values]


KIND = Kind("morph", [JUMP, FLICKER, SWELLING, SHRINKING, THINNING, THICKENING, FADING, KEPT,
                      EXTRA_PIECES, EXTRA_HOLES, OFF_PAGE, END_ERROR],
            make_inputs, find_other_end, score)
