"""The paths of an SVG. librsvg reads it, so that only Cairo's lines and cubics are parsed here."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
from numpy.typing import NDArray
from scipy.spatial import cKDTree

from program import run_tool
from raster import Size

# Rows of x and y.
Points = NDArray[np.float64]
# Cubics end to end, with four points each.
Contour = NDArray[np.float64]

NUMBER = re.compile(r"-?[\d.]+(?:e[-+]?\d+)?")
# Cairo rounds to 1/256 of its unit, which would bend short handles on a small page.
CAIRO_PAGE = 4096
# The step between samples in pixels. It adds at most half as much to a distance.
SAMPLE_STEP = 0.05
UNPAINTED_ELEMENTS = {"clipPath", "mask"}


@dataclass(frozen=True)
class Shape:
    contours: list[Contour]
    # As Cairo writes them, such as "rgb(0%,0%,0%)", or None.
    fill: str | None
    stroke: str | None


def read_shapes(drawing: Path, size: Size = (1, 1)) -> list[Shape]:
    """The painted paths, on a page that is stretched to `size`."""
    page = ElementTree.fromstring(run_tool(
        "rsvg-convert", "--format", "svg", "--width", CAIRO_PAGE, "--height", CAIRO_PAGE, drawing))
    scale = np.array(size) / _numbers(page.attrib["viewBox"])[2:]
    return [_shape(element, scale) for element in _painted_paths(page)]


def paints_of(shapes: list[Shape]) -> set[str]:
    return {paint for shape in shapes for paint in (shape.fill, shape.stroke) if paint}


def colour_of(paint: str) -> NDArray[np.float64] | None:
    """Red, green and blue from 0 to 255, or None for a gradient or a pattern."""
    return _numbers(paint) * 255 / 100 if paint.startswith("rgb(") else None


def points_along(contours: list[Contour]) -> Points:
    samples = [np.empty((0, 2))]
    for a, b, c, d in (cubic for contour in contours for cubic in contour):
        hull = np.linalg.norm([b - a, c - b, d - c], axis=1).sum()
        t = np.linspace(0, 1, 2 + int(hull / SAMPLE_STEP))[:, None]
        s = 1 - t
        samples.append(s**3 * a + 3 * s * s * t * b + 3 * s * t * t * c + t**3 * d)
    return np.concatenate(samples)


def distances(points: Points, targets: Points) -> NDArray[np.float64]:
    """From each point to the nearest target."""
    return np.asarray(cKDTree(targets, balanced_tree=False, compact_nodes=False).query(points)[0])


def _numbers(text: str) -> NDArray[np.float64]:
    return np.array(NUMBER.findall(text), dtype=np.float64)


def _painted_paths(element: ElementTree.Element) -> Iterator[ElementTree.Element]:
    tag = element.tag.rpartition("}")[2]
    if tag == "path":
        yield element
    elif tag not in UNPAINTED_ELEMENTS:
        for child in element:
            yield from _painted_paths(child)


def _shape(path: ElementTree.Element, scale: NDArray[np.float64]) -> Shape:
    # Cairo 1.16 writes a style, and later versions write attributes.
    properties = path.attrib | dict(re.findall(r"([\w-]+):([^;]+)", path.get("style", "")))
    paints = {name: value for name, value in properties.items() if value != "none"}
    matrix = _numbers(path.get("transform", "1 0 0 1 0 0")).reshape(3, 2) * scale
    contours = [contour @ matrix[:2] + matrix[2] for contour in _contours(path.get("d", ""))]
    return Shape(contours, paints.get("fill"), paints.get("stroke"))


def _contours(path_data: str) -> Iterator[Contour]:
    for subpath in path_data.split("M")[1:]:
        move, *commands = re.split(r"(?=[LCZ])", subpath)
        start = here = _numbers(move)
        cubics = []
        for command in commands:
            points = start[None] if command[0] == "Z" else _numbers(command).reshape(-1, 2)
            if command[0] == "C":
                cubics.append(np.vstack([here, points]))
            elif (points[0] != here).any():
                cubics.append(np.linspace(here, points[0], 4))
            here = points[-1]
        if cubics:
            yield np.array(cubics)
