"""Pictures: reading them, rendering SVG with librsvg, and finding ink in them."""

import io
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageOps
from scipy import ndimage

from program import run_tool

# Rows of red, green and blue.
Picture = NDArray[np.uint8]
# One number for each pixel. As ink, it runs from 0 on paper to 1.
Field = NDArray[np.float32]
Mask = NDArray[np.bool_]
# Width and height.
Size = tuple[int, int]

# Paper, what only the truth has (red), what only the result has (blue), and what both have.
OVERLAY_COLOURS = np.array([(255, 255, 255), (225, 30, 30), (0, 90, 255), (190, 190, 190)],
                           dtype=np.uint8)


def size_of(pixels: Picture | Field | Mask) -> Size:
    return pixels.shape[1], pixels.shape[0]


def scaled(size: Size, factor: float) -> Size:
    return max(1, round(size[0] * factor)), max(1, round(size[1] * factor))


def resized(picture: Picture, size: Size) -> Picture:
    return np.asarray(Image.fromarray(picture).resize(size, Image.Resampling.BICUBIC))


def on_white(image: Image.Image) -> Picture:
    if image.mode != "RGB":
        image = Image.alpha_composite(Image.new("RGBA", image.size, "white"), image.convert("RGBA"))
    return np.asarray(image.convert("RGB"))


def read_picture(path: Path) -> Picture:
    return on_white(ImageOps.exif_transpose(Image.open(path)))


def render(drawing: Path, size: Size | None = None) -> Picture:
    """The SVG on white, with its page stretched to `size`."""
    stretch = [f"--width={size[0]}", f"--height={size[1]}"] if size else []
    png = run_tool("rsvg-convert", "--background-color", "white", *stretch, drawing)
    return np.asarray(Image.open(io.BytesIO(png)).convert("RGB"))


def darkness(picture: Picture) -> Field:
    grey = np.asarray(Image.fromarray(picture).convert("L"), dtype=np.float32)
    return 1 - grey / np.float32(255)


def ink_of(picture: Picture) -> Field:
    """The ink of a clean picture, whatever its tone. The paper is what lies along the border."""
    dark = darkness(picture)
    contrast: Field = np.abs(dark - np.median(border_of(dark)))
    contrast /= max(float(contrast.max()), 1 / 255)
    return contrast


def border_of(field: Field) -> Field:
    return np.concatenate([field[0], field[-1], field[1:-1, 0], field[1:-1, -1]])


def grown(mask: Mask, pixels: int) -> Mask:
    return np.asarray(ndimage.maximum_filter(mask, 2 * pixels + 1))


def share_of(part: Mask, whole: Mask) -> float:
    """How much of `whole` lies in `part`."""
    return np.count_nonzero(part & whole) / max(1, np.count_nonzero(whole))


def overlap(one: Mask, other: Mask) -> float:
    """The F-measure: 1 for equal masks, and 0 for masks that do not meet."""
    areas = np.count_nonzero(one) + np.count_nonzero(other)
    return 2 * np.count_nonzero(one & other) / max(1, areas)


class Pieces:
    """The connected parts of a mask that have at least `least_area` pixels."""

    def __init__(self, mask: Mask, least_area: float) -> None:
        self._labels, count = ndimage.label(mask, np.ones((3, 3)))
        self._areas = np.bincount(self._labels[mask], minlength=count + 1)
        self._counted = np.flatnonzero(self._areas >= max(1, least_area))

    def __len__(self) -> int:
        return len(self._counted)

    def count_outside(self, cover: Mask) -> int:
        """The number of pieces that lie mostly outside `cover`."""
        return int(np.count_nonzero(self._shares_in(cover) < 0.5))

    def inside(self, cover: Mask, least_share: float) -> Mask:
        """The pieces of which `cover` holds at least that share."""
        return np.isin(self._labels, self._counted[self._shares_in(cover) >= least_share])

    def _shares_in(self, cover: Mask) -> NDArray[np.float64]:
        covered = np.bincount(self._labels[cover], minlength=len(self._areas))
        return np.asarray(covered[self._counted] / self._areas[self._counted])


def overlay(result: Mask, truth: Mask) -> Picture:
    return OVERLAY_COLOURS[truth + 2 * result.astype(np.uint8)]


def close_up(picture: Picture, x: float, y: float, side: int) -> Picture:
    width, height = size_of(picture)
    left = max(0, min(round(x) - side // 2, width - side))
    top = max(0, min(round(y) - side // 2, height - side))
    return picture[top:top + side, left:left + side]
