"""The shape of the source and of the docs."""
import re
import unittest

from common import COLLECTION, ROOT, TEXTBOOK

ORDER = ["base", "color", "media", "recipe", "sim", "brush", "paint", "render", "live", "cli"]
LIBRARIES = {"png.h": "media", "zlib.h": "media", "libav": "media", "libsw": "media", "yaml.h": "recipe", "cairo": "paint", "microhttpd.h": "live"}


class Project(unittest.TestCase):
    def test_folders_use_only_what_the_architecture_allows(self):
        allowed = {folder: ORDER[:ORDER.index(folder)] if "all" in uses else re.findall(r"\w+", uses)
                   for folder, uses in re.findall(r"(?m)^\| `(\w+)/` \|.*\|(.*)\|$", (ROOT / "docs/architecture.md").read_text())}
        self.assertEqual(sorted(allowed), sorted(path.name for path in (ROOT / "src").iterdir()))
        for path in (ROOT / "src").rglob("*.[ch]"):
            folder, text = path.relative_to(ROOT / "src").parts[0], path.read_text()
            self.assertLessEqual(set(re.findall(r'#include "(\w+)/', text)), {folder, *allowed[folder]}, path)
            for library, home in LIBRARIES.items():
                self.assertTrue(folder == home or f"#include <{library}" not in text, path)
            code = re.sub(r'(?s)/\*.*?\*/|"(?:\\.|[^"\n])*"', "", text)
            self.assertNotRegex(code, r"\b(sin|cos|tan|atan2?|acos|exp2?|log2?|pow|cbrt|hypot|rand)f?\(", path)
            if folder != "cli":
                self.assertNotRegex(code, r"\b(printf|puts|_?exit)\(|stderr", path)

    def test_the_docs_show_every_preset_have_no_dead_link_and_stay_small(self):
        shown = set()
        for page in [ROOT / "README.md", *(ROOT / "docs").glob("*.md")]:
            for target in re.findall(r'(?:\]\(|src=")([^)"#]+)', page.read_text()):
                self.assertTrue((page.parent / target).exists(), (page, target))
                shown.add((page.parent / target).name)
        self.assertLessEqual({f"{name}.jpg" for name in COLLECTION + TEXTBOOK}, shown)
        self.assertLess(sum(path.stat().st_size for path in (ROOT / "docs").rglob("*")), 5e6)

    def test_tests_poll_only_with_a_deadline(self):
        for path in (ROOT / "tests/cli").glob("*.py"):
            if path.name not in ("common.py", "test_project.py"):
                self.assertNotRegex(path.read_text(), r"time\.sleep|\.wait\(\)|\.readline\(|while not ", f"{path.name}: use wait_until or first_line")
