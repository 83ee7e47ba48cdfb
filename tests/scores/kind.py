"""What each file in kinds/ provides, and what it is given."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

from figure import Figure, Scores
from program import Program
from raster import Picture

IMAGE_SUFFIXES = {".bmp", ".gif", ".jpeg", ".jpg", ".png", ".pnm", ".tif", ".tiff", ".webp"}


@dataclass(frozen=True)
class Job:
    """One input to score."""

    program: Program
    source: Path
    # For a morph, its other end.
    truth: Path
    # An empty folder for the results.
    folder: Path

    def trace(self, *options: str) -> tuple[Path, int]:
        """Returns the traced SVG and its number of segments."""
        result = self.folder / "traced.svg"
        return result, self.program.run_for_segments("trace", self.source, *options, "-o", result)


@dataclass(frozen=True)
class Outcome:
    scores: Scores
    # What the contact sheet shows.
    panels: Sequence[Picture]


@dataclass(frozen=True)
class Kind:
    name: str
    figures: Sequence[Figure]
    # Writes this kind's part of the corpus into an empty folder.
    make_inputs: Callable[[Path, Program], None]
    # A file's truth, if the names say that it can be an input of this kind.
    find_truth: Callable[[Path], Path | None]
    score: Callable[[Job], Outcome]
    # Tells by a truth's content between kinds whose files are named alike.
    suits: Callable[[Path], bool] | None = None


def truth_beside(image: Path, suffix: str) -> Path | None:
    """X.truth.svg, say, is the truth of X.png and of X.anything.jpg."""
    if image.suffix.lower() not in IMAGE_SUFFIXES or image.stem.endswith(".truth"):
        return None
    stems = (image.stem, Path(image.stem).stem)
    candidates = (image.with_name(f"{stem}.truth{suffix}") for stem in stems)
    return next((truth for truth in candidates if truth.is_file()), None)
