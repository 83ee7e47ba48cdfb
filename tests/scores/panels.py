"""Arranges an input's pictures for the contact sheet."""

from collections.abc import Sequence

import numpy as np
from PIL import Image

from raster import Picture, scaled, size_of

WIDTH, HEIGHT = 648, 216
GAP = 2
GROUND = (228, 228, 228)
# More panels than this go in two rows.
MOST_IN_ONE_ROW = 4


def arranged(panels: Sequence[Picture]) -> Picture:
    rows = 1 if len(panels) <= MOST_IN_ONE_ROW else 2
    columns = -(-len(panels) // rows)
    width, height = WIDTH // columns, HEIGHT // rows
    strip = Image.new("RGB", (WIDTH, HEIGHT), GROUND)
    for index, panel in enumerate(panels):
        size = size_of(panel)
        zoom = min((width - GAP) / size[0], (height - GAP) / size[1])
        # A small input should look small: its pixels stay square.
        method = Image.Resampling.NEAREST if zoom > 1 else Image.Resampling.HAMMING
        row, column = divmod(index, columns)
        strip.paste(Image.fromarray(panel).resize(scaled(size, zoom), method),
                    (column * width, row * height))
    return np.asarray(strip)
