"""Glyphs as SVG. Fonts are opened by their paths, so it does not matter which others there are."""

from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from fontTools.pens.boundsPen import BoundsPen
from fontTools.pens.svgPathPen import SVGPathPen
from fontTools.ttLib import TTFont

from raster import Size

FONTS = Path("/usr/share/fonts")
SANS = FONTS / "truetype/dejavu/DejaVuSans.ttf"
BOLD = FONTS / "truetype/dejavu/DejaVuSans-Bold.ttf"
SERIF = FONTS / "truetype/dejavu/DejaVuSerif.ttf"
GOTHIC = FONTS / "opentype/ipafont-gothic/ipag.ttf"
ITALIC = FONTS / "opentype/urw-base35/P052-Italic.otf"
SCRIPT = FONTS / "opentype/urw-base35/Z003-MediumItalic.otf"


class Glyph(NamedTuple):
    """The lengths are in ems, with y upwards; only the path is in the font's units."""

    path_data: str
    units_per_em: int
    advance: float
    left: float
    bottom: float
    right: float
    top: float

    def at(self, x: float, baseline: float, em: float) -> str:
        scale = em / self.units_per_em
        return (f'<path transform="matrix({scale} 0 0 {-scale} {x} {baseline})" '
                f'd="{self.path_data}"/>')

    def centred(self, x: float, baseline: float, em: float) -> str:
        return self.at(x - em * (self.left + self.right) / 2, baseline, em)

    def fitted(self, x: float, y: float, side: float) -> str:
        """As large as fits a square around x, y."""
        em = side / max(self.right - self.left, self.top - self.bottom)
        return self.centred(x, y + em * (self.bottom + self.top) / 2, em)


def read_glyphs(font_file: Path, characters: str) -> dict[str, Glyph]:
    """Those of the characters that have an outline in the font."""
    font = TTFont(font_file, lazy=True)
    outlines, names, em = font.getGlyphSet(), font.getBestCmap(), font["head"].unitsPerEm
    glyphs = {}
    for character in characters:
        if ord(character) not in names:
            continue
        outline = outlines[names[ord(character)]]
        path, box = SVGPathPen(outlines), BoundsPen(outlines)
        outline.draw(path)
        outline.draw(box)
        if box.bounds:
            lengths = (length / em for length in (outline.width, *box.bounds))
            glyphs[character] = Glyph(path.getCommands(), em, *lengths)
    return glyphs


def line_of_text(font_file: Path, text: str, x: float, baseline: float, em: float) -> list[str]:
    glyphs = read_glyphs(font_file, text)
    paths = []
    for character in text:
        if glyph := glyphs.get(character):
            paths.append(glyph.at(x, baseline, em))
        x += em * (glyph.advance if glyph else 1 / 3)
    return paths


def write_svg(path: Path, size: Size, elements: Iterable[str]) -> Path:
    width, height = size
    page = (f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
            f'viewBox="0 0 {width} {height}">')
    path.write_text("\n".join([page, *elements, "</svg>\n"]))
    return path
