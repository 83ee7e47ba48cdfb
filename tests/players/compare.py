"""Compares what Chromium shows of each scene, as SVG and as Lottie, with Tawami's frames."""

import html
import json
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
from PIL import Image
from scipy import ndimage

from scenes import SCENES, SIDE, Scene

# The files are written with this many intervals, and looked at between their frames too. It is
# prime, so that the moments miss the keys.
INTERVALS = 7
MOMENTS_IN_INTERVAL = 2
MOMENTS = INTERVALS * MOMENTS_IN_INTERVAL
# In levels of 255. Blurring first forgives another anti-aliasing and a shift by part of a pixel.
BLUR, WRONG_LEVELS = 1.0, 56
MOST_WRONG_SHARE = 0.002

LOTTIE_PAGE = """<script src="{player}"></script><script>
document.querySelectorAll('div').forEach((container, i) => lottie.loadAnimation(
    {{container, autoplay: false, animationData: {data}}}).goToAndStop(i / {each}, true));
</script>"""
SVG_CELL = """<body style="margin:0">{svg}<script>const svg = document.querySelector('svg');
svg.pauseAnimations(); svg.setCurrentTime({seconds});</script>"""


def export(program: Path, scene: Scene, folder: Path, name: str, intervals: int) -> Path:
    is_cycle = "cycle" in scene.options or len(scene.shapes) == 1
    # With a hold, an SVG has no rests of its own, and so its time is the frames' time.
    hold = [] if "--hold" in scene.options or len(scene.shapes) == 1 else ["--hold", "0"]
    subprocess.run([program, "morph", *scene.write_inputs(folder), "-o", folder / name, "--size",
                    str(SIDE), "--seconds", "1", "--frames", str(intervals + (not is_cycle)),
                    *hold, *scene.options.split()], check=True)
    return folder / name


def photograph(page: Path, body: str) -> Image.Image:
    page.write_text(f"<!doctype html><style>body{{margin:0;display:flex;width:max-content}}"
                    f"</style><body>{body}")
    picture = page.with_suffix(".png")
    subprocess.run(["chromium", "--headless", "--no-sandbox", "--disable-gpu", "--no-first-run",
                    "--disable-background-networking", "--hide-scrollbars",
                    f"--user-data-dir={page.parent / 'profile'}", f"--screenshot={picture}",
                    f"--window-size={MOMENTS * SIDE},{3 * SIDE}", page.as_uri()],
                   check=True, capture_output=True, timeout=120)
    return Image.open(picture).convert("RGB")


def worst_wrong_share(shown: Image.Image, frames: Image.Image) -> float:
    difference = np.asarray(shown.crop((0, 0, *frames.size)), float) - np.asarray(frames, float)
    is_wrong = abs(ndimage.gaussian_filter(difference, (BLUR, BLUR, 0))).max(axis=2) > WRONG_LEVELS
    return max(float(cell.mean()) for cell in np.hsplit(is_wrong, MOMENTS))


def check(program: Path, player: Path, scene: Scene, folder: Path) -> bool:
    export(program, scene, folder, "frame.png", MOMENTS)
    own = [Image.open(path) for path in sorted(folder.glob("frame-*.png"))[:MOMENTS]]
    frames = Image.fromarray(np.hstack([np.asarray(frame.convert("RGB")) for frame in own]))
    cell = "style='border:0;width:{}px;height:{}px'".format(*own[0].size)
    svg = export(program, scene, folder, "morph.svg", INTERVALS).read_text()
    data = json.dumps(json.loads(export(program, scene, folder, "morph.json", INTERVALS).read_text()))
    pages = {
        "svg": "".join(
            f'<iframe {cell} scrolling=no srcdoc="'
            f'{html.escape(SVG_CELL.format(svg=svg, seconds=i / MOMENTS))}"></iframe>'
            for i in range(MOMENTS)),
        "lottie": f"<div {cell}></div>" * MOMENTS
                  + LOTTIE_PAGE.format(player=player.as_uri(), data=data, each=MOMENTS_IN_INTERVAL)}
    frames.save(folder / "own.png")
    shares = {name: worst_wrong_share(photograph(folder / f"{name}.html", body), frames)
              for name, body in pages.items()}
    is_right = max(shares.values()) <= MOST_WRONG_SHARE
    print(f"{scene.name:12}", *(f"{name} {share:.2%}" for name, share in shares.items()),
          "" if is_right else "WRONG", flush=True)
    return is_right


def main(program: str, player: str, kept: str | None = None) -> int:
    with tempfile.TemporaryDirectory() as scratch:
        results = []
        for scene in SCENES:
            folder = Path(kept or scratch).resolve() / scene.name
            folder.mkdir(parents=True, exist_ok=True)
            results.append(check(Path(program).resolve(), Path(player), scene, folder))
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
