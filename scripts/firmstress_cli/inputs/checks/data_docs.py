"""Write the data docs, Great Expectations' own report of a load's checks."""

import re
import shutil
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

# Every page would ask the vendor's server for its logo, with a time stamp, when it is opened.
_REMOTE_LOGO = re.compile(r"https://great-expectations-web-assets[^\"']*logo[^\"']*")
_LOCAL_LOGO = "static/images/logo-long.png"


def write_data_docs(context: Any, folder: Path) -> None:
    # Built aside, because the library takes a $ in the user's path for a variable.
    with TemporaryDirectory() as scratch:
        context.add_data_docs_site(
            "checks",
            {
                "class_name": "SiteBuilder",
                "show_how_to_buttons": False,
                "store_backend": {
                    "class_name": "TupleFilesystemStoreBackend",
                    "base_directory": scratch,
                },
                "site_index_builder": {"class_name": "DefaultSiteIndexBuilder"},
            },
        )
        context.build_data_docs()
        site = Path(scratch)
        _use_local_logo(site)
        _link_results(site)
        for earlier_pages in ("expectations", "validations"):
            shutil.rmtree(folder / earlier_pages, ignore_errors=True)
        for part in site.iterdir():
            _copy(part, folder)


def _use_local_logo(site: Path) -> None:
    for page in site.rglob("*.html"):
        logo = "../" * (len(page.relative_to(site).parts) - 1) + _LOCAL_LOGO
        page.write_text(_REMOTE_LOGO.sub(logo, page.read_text("utf-8")), "utf-8")


def _link_results(site: Path) -> None:
    """Add plain links to the index, whose own list needs scripts from the internet."""
    links = " | ".join(
        f'<a href="{page.relative_to(site).as_posix()}">{page.stem}</a>'
        for page in sorted(site.glob("validations/**/*.html"))
    )
    index = site / "index.html"
    html = index.read_text("utf-8").replace("</body>", f"<p>Results: {links}</p></body>")
    index.write_text(html, "utf-8")


def _copy(part: Path, folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    if part.is_dir():
        # The animations belong to a tutorial that is switched off.
        without_animations = shutil.ignore_patterns("*.gif")
        shutil.copytree(part, folder / part.name, dirs_exist_ok=True, ignore=without_animations)
    else:
        shutil.copyfile(part, folder / part.name)
