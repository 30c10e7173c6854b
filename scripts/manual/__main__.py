"""Write each page."""

from firmstress_cli import project
from manual.pages import PAGES

for name, page in PAGES.items():
    (project.ROOT / "docs" / name).write_text(page(), encoding="utf-8")
