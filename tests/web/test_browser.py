"""The page and the live view, in real headless Chromium."""

import io
import zipfile

import numpy as np
import pytest
from PIL import Image
from playwright.sync_api import expect
from support import bom, dimensions, served

PATIENCE = 240_000  # ms; with no graphics card, a frame can take many seconds
CAMERA = "({...stage.viewer.getCameraLocationSettings(), millimetres: stage.radius / stage.viewer.getCameraZoom()})"
DESIGN = """# My line
[line]
f_min = 400
[slot]
width = 2.3  # our thinnest saw
[beads]
count = 2
"""


def opened(browser, address, width=1280, **options):
    page = browser.new_context(viewport={"width": width, "height": 760}, **options).new_page()
    page.set_default_timeout(PATIENCE)
    expect.set_options(timeout=PATIENCE)
    page.errors, page.requests = [], []
    page.on("pageerror", lambda error: page.errors.append(error))
    page.on("request", lambda request: page.requests.append(request.url))
    page.goto(address)
    page.wait_for_function("document.body.dataset.drawn")
    return page


def picture(page):
    return np.array(Image.open(io.BytesIO(page.locator("#viewer canvas").first.screenshot())).convert("RGB"), int)


def share_of_metal(pixels):
    """Copper and brass are far redder than they are blue."""
    return (pixels[..., 0] - pixels[..., 2] > 60).mean()


def test_the_page_works_offline(browser, reference):
    page = opened(browser, (reference / "index.html").as_uri(), offline=True)
    pictures = [picture(page)]
    for name in ("End", "Joint", "Bead", "Exploded joint"):
        page.get_by_role("button", name=name, exact=True).click()
        pictures.append(picture(page))
    page.get_by_label("Section", exact=True).check()
    pictures.append(picture(page))
    assert all(share_of_metal(pixels) > 0.02 for pixels in pictures)
    assert len({pixels.tobytes() for pixels in pictures}) == len(pictures)
    page.get_by_label("Section", exact=True).uncheck()
    page.locator("#viewer").get_by_text("nut-m4", exact=True).click(modifiers=["Shift"])
    assert share_of_metal(picture(page)) < 0.002  # the steel nuts, alone
    expect(page.locator("#report")).to_contain_text("52.24 Ω")
    links = page.eval_on_selector_all("nav a, #parts a", "links => links.map(a => a.getAttribute('href'))")
    assert len(links) > 50
    assert all((reference / link.split("#")[0]).is_file() for link in links)
    assert (page.errors, [url for url in page.requests if url.startswith("http")]) == ([], [])
    page.close()


def test_the_page_fits_a_phone(browser, reference):
    page = opened(browser, (reference / "index.html").as_uri(), width=380, offline=True)
    assert page.evaluate("document.documentElement.scrollWidth") <= 380
    assert share_of_metal(picture(page)) > 0.02
    page.close()


def test_the_live_view(browser, tmp_path):
    file = tmp_path / "mine.toml"
    file.write_text(DESIGN)

    def shows(piece):
        page.wait_for_function(f"stage.model.scenes.line.pieces.some((piece) => piece.name === '{piece}')")

    with served("mine.toml", cwd=tmp_path) as address:
        page = opened(browser, address)
        slot, count = page.locator("[name='slot.width']"), page.locator("[name='beads.count']")
        page.mouse.move(900, 400)
        page.mouse.down()
        page.mouse.move(960, 430)
        page.mouse.up()
        camera = page.evaluate(CAMERA)
        slot.fill("3 mm")
        count.fill("5")
        shows("bead-5")
        expect(page.locator("#report")).to_contain_text("The slot is 3 mm wide")
        after = page.evaluate(CAMERA)
        for key in ("position", "target", "millimetres"):
            assert after[key] == pytest.approx(camera[key], abs=1e-3), key

        slot.fill("40")
        expect(page.locator("[name='slot.width'] + .problem")).to_contain_text("wider than the tube allows")
        assert share_of_metal(picture(page)) > 0.02
        slot.fill("3")
        with page.expect_download() as download:
            page.get_by_role("button", name="Download package").click()
        zipfile.ZipFile(download.value.path()).extractall(tmp_path / "zip")
        assert "3 +0.15/-0" in dimensions(tmp_path / "zip/dxf/outer-section.dxf")
        assert bom(tmp_path / "zip")["bead"]["quantity"] == "5"

        page.get_by_role("button", name="Save design").click()
        expect(page.locator("#status")).to_contain_text("Saved")
        assert file.read_text() == DESIGN.replace("2.3", "3").replace("count = 2", "count = 5")
        file.write_text(DESIGN.replace("count = 2", "count = 7"))
        expect(count).to_have_value("7")
        shows("bead-7")
        assert page.errors == []
        page.close()
