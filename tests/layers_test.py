"""The check of the layers finds each kind of fault."""

import sys
import tempfile
import unittest
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent.parent / "scripts"))
from check_layers import faults

TABLE = "| Folder | Job |\n|---|---|\n| `core/high/`, `core/low/` | Two modules |\n"


def faults_in(files):
    with tempfile.TemporaryDirectory() as folder:
        for name, text in {"docs/architecture.md": TABLE, **files}.items():
            Path(folder, name).parent.mkdir(parents=True, exist_ok=True)
            Path(folder, name).write_text(text)
        return "\n".join(faults(Path(folder)))


class LayersTest(unittest.TestCase):
    def test_includes_point_down(self):
        self.assertEqual(faults_in({"core/high/a.cpp": '#include "core/low/b.h"'}), "")
        self.assertIn("above it", faults_in({"core/low/b.cpp": '#include "core/high/a.h"'}))

    def test_details_are_private(self):
        self.assertIn("another module's own",
                      faults_in({"core/high/a.cpp": '#include "core/low/detail/b.h"'}))
        self.assertIn("is not in tawami::low_detail", faults_in({"core/low/detail/b.h": ""}))

    def test_two_types_of_one_name(self):
        text = "namespace tawami {\nstruct Sample {\n};\n} // namespace tawami\n"
        self.assertIn("defines tawami::Sample",
                      faults_in({"core/high/a.h": text, "core/low/b.h": text}))


unittest.main()
