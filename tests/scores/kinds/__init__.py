"""The kinds of input. A file goes to the first kind that finds its truth and suits it."""

from kinds import colour, ink, line, morph, outline, sheet

KINDS = {kind.name: kind for kind in [
    sheet.KIND,
    line.KIND,
    outline.KIND,
    colour.KIND,
    ink.KIND,
    morph.KIND,
]}
