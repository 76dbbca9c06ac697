"""Draw the manual's pictures: each kind's starter as its report sketches it, and two reports."""

import io
import shutil
import sys
import tempfile
import tomllib
from pathlib import Path

from PIL import Image
from playwright.sync_api import Locator, Page, ViewportSize, sync_playwright

import verifem
from verifem.cases.bundled import starter
from verifem.cases.figures import Figure, MarkedPart, Sketch
from verifem.cases.kinds import KINDS, PACKAGES
from verifem.cli import main
from verifem.reports.figures.pictures import Pictures

DOCS = Path(__file__).parent
_WINDOW = ViewportSize(width=900, height=900)
_EXCERPT = """() => {
    const part = document.querySelector(".case");
    const kept = "[id$='.results'] .scroll, .lead figure:first-child";
    part.replaceChildren(...part.querySelectorAll(kept));
    part.style = "padding: 1px 20px; border: 1px solid #ccd3db";
    document.querySelector("nav").remove();
}"""


def _sketches(kind: str) -> list[Figure]:
    case = verifem.build(tomllib.loads(starter(kind)))
    return [each for each in case.draw() if isinstance(each, Sketch | MarkedPart)]


def _save(shown: Locator | Page, path: Path, colours: int) -> None:
    image = Image.open(io.BytesIO(shown.screenshot())).convert("RGB")
    image.quantize(colours, Image.Quantize.FASTOCTREE).save(path, optimize=True)


def _side_by_side(page: Page, figures: list[Figure], columns: int) -> Locator:
    sources = [source for each in figures for source in Pictures().of(each)]
    images = "".join(f'<img width="400" src="{source}">' for source in sources)
    layout = f"grid-template-columns: repeat({min(len(sources), columns)}, auto)"
    page.set_content(f'<div style="display: inline-grid; {layout}">{images}</div>')
    return page.locator("div")


def draw_sketch(page: Page, kind: str) -> None:
    family = PACKAGES[kind].replace("_", "-").split(".")[:-1]
    path = DOCS.joinpath("kinds", *family, "sketches", f"{kind}.png")
    _save(_side_by_side(page, _sketches(kind), 3), path, 64)


def draw_bracket(page: Page) -> None:
    """The walk from a STEP file to a verdict."""
    here = DOCS / "bracket"
    case = verifem.load(here / "bracket.toml")
    _save(_side_by_side(page, case.draw(), 2), here / "marks.png", 256)
    with tempfile.TemporaryDirectory() as folder:
        main(["faces", str(here / "bracket.step"), "--out", folder])
        page.set_viewport_size(ViewportSize(width=1200, height=800))
        page.goto(Path(folder, "faces.html").as_uri())
        page.locator("tbody tr", has_text="Ø14").click()
        page.evaluate("new Promise(requestAnimationFrame)")
        _save(page.locator("body"), here / "faces.png", 256)
        page.set_viewport_size(_WINDOW)
        page.goto(verifem.write_report(verifem.verify(case), folder).as_uri())
    page.evaluate(_EXCERPT)
    _save(page.locator(".case"), here / "report.png", 256)


def draw_report(page: Page) -> None:
    with tempfile.TemporaryDirectory() as folder:
        main(["demo", "swingarm", "--out", folder])
        page.set_viewport_size(ViewportSize(width=1366, height=700))
        page.goto(Path(folder, "report.html").as_uri())
    _save(page, DOCS / "report.png", 256)


if __name__ == "__main__":
    with sync_playwright() as driver:
        browser = driver.chromium.launch(executable_path=shutil.which("chromium"))
        for name in sys.argv[1:] or [*filter(_sketches, KINDS), "report", "bracket"]:
            if name == "report":
                draw_report(browser.new_page(viewport=_WINDOW, device_scale_factor=1.5))
            elif name == "bracket":
                draw_bracket(browser.new_page(viewport=_WINDOW, device_scale_factor=1.5))
            else:
                draw_sketch(browser.new_page(), name)
