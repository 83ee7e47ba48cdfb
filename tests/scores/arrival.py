"""The ways in which a clean picture arrives: shrunk, compressed, scanned, or on bad paper.

The numbers here describe inputs and are not tuned. Changing one changes the table.
"""

import zlib
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.random import RandomState
from numpy.typing import NDArray
from PIL import Image
from scipy import ndimage

from raster import Picture, darkness, resized, scaled, size_of

# A picture before it is rounded, or a factor for each of its pixels.
Tones = NDArray[np.float64]

PAPER = np.array([238, 234, 224])
PEN = np.array([38, 40, 62])


@dataclass(frozen=True)
class Arrival:
    name: str
    change: Callable[[Picture, RandomState], Picture | Tones]
    # Without it, the file is a PNG.
    jpeg_quality: int | None = None


def seeded(name: str) -> RandomState:
    """Seeded by name, so that a new input changes no other. NumPy never changes this generator."""
    return RandomState(zlib.crc32(name.encode()))


def write_arrivals(picture: Picture, truth: Path, arrivals: Iterable[Arrival]) -> None:
    """Writes X.ARRIVAL.png or .jpg beside X.truth.*."""
    for arrival in arrivals:
        name = f"{truth.name.partition('.')[0]}.{arrival.name}"
        tones = arrival.change(picture, seeded(name))
        image = Image.fromarray(np.clip(np.round(tones), 0, 255).astype(np.uint8))
        if arrival.jpeg_quality:
            image.save(truth.with_name(f"{name}.jpg"), quality=arrival.jpeg_quality)
        else:
            image.save(truth.with_name(f"{name}.png"), compress_level=1)


def _shrunk(picture: Picture, factor: float) -> Picture:
    return resized(picture, scaled(size_of(picture), factor))


def _coordinates(picture: Picture) -> tuple[Tones, Tones]:
    """x and y from 0 to 1, shaped to multiply the picture."""
    width, height = size_of(picture)
    return np.linspace(0, 1, width)[None, :, None], np.linspace(0, 1, height)[:, None, None]


def _slope(picture: Picture, random: RandomState) -> Tones:
    """From about -0.5 to 0.5 across the picture, in a random direction."""
    x, y = _coordinates(picture)
    angle = random.uniform(0, 2 * np.pi)
    return np.asarray((x - 0.5) * np.cos(angle) + (y - 0.5) * np.sin(angle))


def _noise(picture: Picture, random: RandomState, grain: float = 0) -> Tones:
    """With a standard deviation of 1, in clumps of `grain` pixels."""
    noise = ndimage.gaussian_filter(random.standard_normal(picture.shape[:2]), grain)
    return np.asarray(noise / noise.std())[..., None]


def _scanned(picture: Picture, random: RandomState, pen: Tones = PEN) -> Tones:
    ink = ndimage.gaussian_filter(darkness(picture), 0.8)[..., None]
    return np.asarray(PAPER + ink * (pen - PAPER) + 3 * _noise(picture, random))


def _unevenly_lit(picture: Picture, random: RandomState) -> Tones:
    return np.asarray(_scanned(picture, random) * (0.75 + 0.4 * _slope(picture, random)))


def _photographed(picture: Picture, random: RandomState) -> Tones:
    light = 0.88 + 0.16 * _slope(picture, random)
    return np.asarray(picture * light + 2 * _noise(picture, random))


def _grainy(picture: Picture, random: RandomState) -> Tones:
    return np.asarray(_scanned(picture, random) * (0.88 + 0.06 * _noise(picture, random, grain=1)))


def _shadowed(picture: Picture, random: RandomState) -> Tones:
    scan = _scanned(picture, random)
    return np.asarray(scan * (0.72 + 0.28 * np.tanh(60 * _slope(picture, random))))


def _glaring(picture: Picture, random: RandomState) -> Tones:
    x, y = _coordinates(picture)
    middle_x, middle_y = random.uniform(0.35, 0.65, 2)
    glare = 0.7 * np.exp(-((x - middle_x)**2 + (y - middle_y)**2) / 0.06)
    return np.asarray(0.8 * _scanned(picture, random) * (1 - glare) + 255 * glare)


def _stained(picture: Picture, random: RandomState) -> Tones:
    stains = np.clip(_noise(picture, random, grain=18) - 0.6, 0, 1)
    return np.asarray(_scanned(picture, random) * (1 - stains * np.array([0.25, 0.38, 0.55])))


def _ruled(picture: Picture, random: RandomState) -> Tones:
    page = _scanned(picture, random)
    page[random.randint(10, 30)::36] *= np.array([0.6, 0.72, 0.92])
    return page


def _showing_through(picture: Picture, random: RandomState) -> Tones:
    back = ndimage.gaussian_filter(np.roll(darkness(picture)[:, ::-1], 17, axis=0), 2.2)
    return np.asarray(_scanned(picture, random) * (1 - 0.3 * back[..., None]))


def _on_table(picture: Picture, random: RandomState) -> Tones:
    x, y = _coordinates(picture)
    is_table = np.maximum(abs(x - 0.5 + 0.02 * (y - 0.5)), abs(y - 0.5 - 0.02 * (x - 0.5))) > 0.47
    table = np.array([70, 50, 36]) + 6 * _noise(picture, random, grain=2)
    return np.where(is_table, table, _scanned(picture, random))


def _blurred(picture: Picture, _: RandomState) -> Tones:
    return np.asarray(ndimage.gaussian_filter(picture, (1.5, 1.5, 0)))


def _tilted(picture: Picture, random: RandomState) -> Tones:
    turned = Image.fromarray(picture).rotate(2.5, Image.Resampling.BILINEAR, fillcolor="white")
    return _unevenly_lit(np.asarray(turned), random)


def _with_drop_shadow(picture: Picture, _: RandomState) -> Tones:
    drawn = (picture != picture[0, 0]).any(axis=2)
    shadow = ndimage.gaussian_filter(np.roll(drawn, (5, 4), axis=(0, 1)).astype(float), 4)
    return np.where(drawn[..., None], picture, picture * (1 - 0.4 * shadow[..., None]))


def _in_two_pens(picture: Picture, random: RandomState) -> Tones:
    _, y = _coordinates(picture)
    return _scanned(picture, random, np.where(y < 0.56, PEN, PAPER * 0.68))


def _on_middle_ground(picture: Picture, random: RandomState) -> Tones:
    _, y = _coordinates(picture)
    ground = np.array([96, 140, 190])
    marks = np.where(y < 0.56, np.array([250, 235, 150]), PEN)
    sign = ground + darkness(picture)[..., None] * (marks - ground)
    return np.asarray(sign * (0.88 + 0.16 * _slope(picture, random)) + 2 * _noise(picture, random))


def _dithered(picture: Picture, random: RandomState) -> Picture:
    scan = Image.fromarray(np.clip(0.9 * _scanned(picture, random), 0, 255).astype(np.uint8))
    return np.asarray(scan.convert("1").convert("RGB"))


def _in_black_and_white(picture: Picture, random: RandomState) -> Tones:
    turned = Image.fromarray(picture).rotate(random.uniform(0.5, 1), Image.Resampling.BILINEAR,
                                             fillcolor="white")
    return np.where(darkness(np.asarray(turned))[..., None] > 0.1, np.zeros(3), 255.0)


CLEAN = Arrival("clean", lambda picture, _: picture)
BILEVEL = Arrival("bilevel", lambda picture, _: np.where(picture < 128, 0.0, 255.0))
SMALL = Arrival("small", lambda picture, _: _shrunk(picture, 1 / 4))
HALVED = Arrival("halved", lambda picture, _: _shrunk(picture, 1 / 2))
JPEG = Arrival("jpeg", HALVED.change, 70)
ENLARGED = Arrival(
    "enlarged", lambda picture, _: resized(_shrunk(picture, 1 / 3), size_of(picture)), 85)
UNEVEN = Arrival("uneven", _unevenly_lit, 85)
PHOTO = Arrival("photo", _photographed, 85)
GRAIN = Arrival("grain", _grainy, 85)
SHADOW = Arrival("shadow", _shadowed, 85)
GLARE = Arrival("glare", _glaring, 85)
STAINS = Arrival("stains", _stained, 85)
RULED = Arrival("ruled", _ruled, 85)
REVERSE = Arrival("reverse", _showing_through, 85)
TABLE = Arrival("table", _on_table, 85)
PENCIL = Arrival("pencil", lambda picture, random: _scanned(picture, random, PAPER * 0.7), 85)
CHALK = Arrival("chalk", lambda picture, random: 255 - _grainy(picture, random), 85)
TILTED = Arrival("tilted", _tilted, 85)
SIDEWAYS = Arrival("sideways", lambda picture, _: np.rot90(picture))
BLOCKS = Arrival("blocks", lambda picture, _: picture.repeat(3, axis=0).repeat(3, axis=1))
BLURRED = Arrival("blurred", _blurred)
DROP_SHADOW = Arrival("drop-shadow", _with_drop_shadow)
TWO_PENS = Arrival("two-pens", _in_two_pens, 85)
MIDDLE_GROUND = Arrival("middle-ground", _on_middle_ground, 85)
DITHERED = Arrival("dithered", _dithered)
BLACK_GUIDES = Arrival("black-guides", _in_black_and_white)
