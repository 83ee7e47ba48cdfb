"""Where the scores find the project's files."""

from pathlib import Path

SCORES = Path(__file__).resolve().parent
ROOT = SCORES.parent.parent
DRAWINGS = SCORES / "drawings"
SAMPLES = ROOT / "resources/samples"
