"""Makes the manual's pictures, its table of design keys, and the example readings: python tools/refresh_docs.py"""

import io
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import pypdfium2
from PIL import Image
from playwright.sync_api import Page, sync_playwright
from simulated_readings import example_csv

import coaxcad
from coaxcad.calc.plan import plan
from coaxcad.cli.measure import EXAMPLE
from coaxcad.design.schema import KEYS
from coaxcad.design.writing import toml_value

DOCS = Path(__file__).parent.parent / "docs"
COAXCAD = [sys.executable, "-m", "coaxcad"]


def keys_table() -> str:
    rows = ["| Key | Default | Takes | Meaning |", "|---|---|---|---|"]
    for key in KEYS.values():
        default = f"auto: {key.auto}" if key.auto else f"`{toml_value(key.default)}`"
        rows.append(f"| `{key.name}` | {default} | {key.rule} | {key.meaning} |")
    return "\n".join(rows) + "\n"


def write_keys() -> None:
    page = DOCS / "design-file.md"
    text = re.sub(r"\| Key \| Default .*\n(\|.*\n)*", lambda _: keys_table(), page.read_text(encoding="utf-8"))
    page.write_text(text, encoding="utf-8")


def draw_sheet(title: str, name: str) -> None:
    with tempfile.TemporaryDirectory() as folder:
        coaxcad.build(coaxcad.load(), folder)
        pdf = pypdfium2.PdfDocument((Path(folder) / "drawings.pdf").read_bytes())
    page = pdf[[bookmark.get_title() for bookmark in pdf.get_toc()].index(title)]
    page.render(scale=1.4).to_pil().convert("L").quantize(16).save(DOCS / name, optimize=True)


def write_example_readings() -> None:
    EXAMPLE.write_text(example_csv(plan(coaxcad.load())), encoding="utf-8", newline="\n")


def photograph(page: Page, name: str) -> None:
    picture = Image.open(io.BytesIO(page.screenshot())).convert("RGB")
    picture.quantize(256, Image.Quantize.FASTOCTREE).save(DOCS / name, optimize=True)


def photograph_view(page: Page, name: str) -> None:
    with subprocess.Popen([*COAXCAD, "view", "--no-browser"], stdout=subprocess.PIPE, text=True) as server:
        try:
            page.goto(server.stdout.readline().strip() if server.stdout else "")
            page.wait_for_function("document.body.dataset.drawn", timeout=120_000)
            photograph(page, name)
        finally:
            server.terminate()


def photograph_measurement(page: Page, name: str) -> None:
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run([*COAXCAD, "measure", "--readings", "example", "-o", folder], check=True, capture_output=True)
        page.goto((Path(folder) / "measurement.html").as_uri())
        photograph(page, name)


def photograph_pages() -> None:
    with sync_playwright() as playwright:
        software = ["--use-angle=swiftshader", "--enable-unsafe-swiftshader"]
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=software)
        photograph_view(browser.new_page(viewport={"width": 1400, "height": 780}), "view.png")
        photograph_measurement(browser.new_page(viewport={"width": 1280, "height": 905}), "measurement.png")


if __name__ == "__main__":
    write_keys()
    write_example_readings()
    draw_sheet("End adapter", "sheet.png")
    photograph_pages()
