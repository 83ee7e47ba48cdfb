"""The morphs that the players are given. Each tries one thing that a format has to carry."""

import json
from dataclasses import dataclass
from pathlib import Path

SIDE = 200
ROOT = Path(__file__).resolve().parent.parent.parent
PAIRS = ROOT / "tests/scores/drawings/pairs"


@dataclass(frozen=True)
class Scene:
    name: str
    # Files, or the contents of SVGs, or of documents.
    shapes: list[Path | str]
    options: str = ""

    def write_inputs(self, folder: Path) -> list[Path]:
        paths = []
        for number, shape in enumerate(self.shapes):
            if isinstance(shape, str):
                is_document = shape.startswith("{")
                path = folder / f"{number}.{'tawami' if is_document else 'svg'}"
                path.write_text(shape if is_document else
                                f"<svg xmlns='http://www.w3.org/2000/svg' width='{SIDE}' "
                                f"height='{SIDE}'>{shape}</svg>")
                shape = path
            paths.append(shape)
        return paths


def pair(name: str, options: str = "") -> Scene:
    return Scene(name, [*sorted(PAIRS.glob(f"{name}-?.*"))], options)


def line(data: str, more: str = "") -> str:
    return f"<path d='{data}' fill='none' stroke='#124' stroke-width='14' {more}/>"


def shaded(kind: str, attributes: str, shape: str) -> str:
    return (f"<{kind} id='g' gradientUnits='userSpaceOnUse' {attributes}><stop stop-color='#d22'/>"
            f"<stop offset='1' stop-color='#23c'/></{kind}><{shape} fill='url(#g)'/>")


def dots(*places: tuple[int, int]) -> str:
    colours = ("#d03030", "#209050", "#3060d0")
    circles = [{"x": x, "y": y, "radius": 56, "density": 1, "colour": colour}
               for (x, y), colour in zip(places, colours)]
    return json.dumps({"format": "tawami", "version": 1, "page": [[0, 0], [SIDE, SIDE]],
                       "objects": [{"type": "metacircles", "threshold": 0.5, "circles": circles}]})


SQUARE = "rect x='30' y='30' width='140' height='140'"
DISC = "circle cx='100' cy='100' r='75'"
FRAME = "M20 20h160v160H20zM40 40v120h120V40z"
STAR = "M100 15L152 175L16 76H184L48 175z"

SCENES = [
    pair("pin-off"),
    pair("ring-slash", "--easing in-out"),
    pair("menu-close", "--easing overshoot"),
    pair("heart-fills"),
    pair("arrow-turns", "--easing out --repeat there-and-back"),
    pair("blob-splits", "--easing in-out"),
    pair("louder", "--stagger 0.5 --easing in-out"),
    Scene("dashes", [line("M20 60h160", "stroke-dasharray='30 10 8 10'"),
                     line("M20 150Q100 40 180 150", "stroke-dasharray='12 18' stroke-dashoffset='9'")]),
    Scene("caps", [line("M40 60L100 150L160 60"),
                   line("M40 140L100 50L160 140", "stroke-linecap='round' stroke-linejoin='round'")]),
    Scene("rules", [f"<path d='{STAR}' fill-rule='evenodd'/>", f"<path d='{STAR}'/>"]),
    Scene("reflect", [shaded("linearGradient", "x1='80' x2='120' spreadMethod='reflect'", shape)
                      for shape in (SQUARE, DISC)]),
    Scene("focus", [shaded("radialGradient", f"cx='100' cy='100' r='80' fx='{x}' fy='70'", DISC)
                    for x in (60, 135)]),
    Scene("clip", [f"<clipPath id='c'><rect y='{y}' width='200' height='{200 - y}'/></clipPath>"
                   f"<{DISC} clip-path='url(#c)'/>" for y in (150, 50)]),
    Scene("mask", [f"<mask id='m'><circle cx='{x}' cy='100' r='50' fill='#fff'/></mask>"
                   f"<{SQUARE} fill='#c40' mask='url(#m)'/>" for x in (50, 150)]),
    Scene("wipe", [f"<path d='{FRAME}'/>",
                   "<path d='M20 20h160v70h-20V40H40v120h50v20H20z'/><circle cx='150' cy='150' r='40'/>"]),
    Scene("colours", [dots((40, 50), (100, 100), (160, 150)), dots((80, 90), (125, 85), (100, 130))]),
    Scene("three", [f"<{DISC}/>", f"<{SQUARE} fill='#a00'/>", f"<path d='{FRAME}'/>"],
          "--hold 0.1 --repeat cycle"),
    Scene("through", [f"<circle cx='{x}' cy='{y}' r='25'/>" for x, y in ((40, 150), (100, 50), (160, 150))],
          "--hold 0"),
    Scene("sample", [ROOT / "resources/samples/loop.tawami"]),
]
