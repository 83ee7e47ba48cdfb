"""Runs Tawami, and the tools that check it."""

import json
import signal
import subprocess
from dataclasses import dataclass
from pathlib import Path

# Far beyond any input on a busy machine, so that only a hang meets it.
MOST_SECONDS = 100


class Failure(Exception):
    """An input has no score. The message says why."""


def run_tool(tool: str | Path, *arguments: str | Path | int) -> bytes:
    """Returns the standard output."""
    name = Path(tool).name
    try:
        ended = subprocess.run([tool, *map(str, arguments)], stdin=subprocess.DEVNULL,
                               capture_output=True, timeout=MOST_SECONDS)
    except subprocess.TimeoutExpired:
        raise Failure(f"{name} took over {MOST_SECONDS} s") from None
    if ended.returncode < 0:
        raise Failure(f"{name} crashed: {signal.strsignal(-ended.returncode)}")
    if ended.returncode > 0:
        last_words = ended.stderr.decode(errors="replace").strip().rpartition("\n")[2]
        raise Failure(f"{name} refused with status {ended.returncode}: {last_words}")
    return ended.stdout


@dataclass(frozen=True)
class Program:
    """The Tawami that is being scored."""

    path: Path

    def run(self, *arguments: str | Path | int) -> bytes:
        return run_tool(self.path, *arguments)

    def run_for_segments(self, *arguments: str | Path | int) -> int:
        """Runs a job, and returns the number of segments that it made."""
        return int(json.loads(self.run(*arguments, "--json"))["segments"])
