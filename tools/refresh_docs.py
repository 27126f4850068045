"""Redraws the manual's pictures, and rewrites its table of design keys: python tools/refresh_docs.py"""

import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import pypdfium2
from PIL import Image
from playwright.sync_api import sync_playwright

import coaxcad
from coaxcad.design.schema import KEYS
from coaxcad.design.writing import toml_value

DOCS = Path(__file__).parent.parent / "docs"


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


def photograph_view(name: str) -> None:
    command = [sys.executable, "-m", "coaxcad", "view", "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server, sync_playwright() as playwright:
        try:
            software = ["--use-angle=swiftshader", "--enable-unsafe-swiftshader"]
            browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=software)
            page = browser.new_page(viewport={"width": 1400, "height": 740})
            page.goto(server.stdout.readline().strip() if server.stdout else "")
            page.wait_for_function("document.body.dataset.drawn", timeout=120_000)
            page.screenshot(path=DOCS / name)
        finally:
            server.terminate()
    Image.open(DOCS / name).convert("RGB").quantize(256, Image.Quantize.FASTOCTREE).save(DOCS / name, optimize=True)


if __name__ == "__main__":
    write_keys()
    draw_sheet("End adapter", "sheet.png")
    photograph_view("view.png")
