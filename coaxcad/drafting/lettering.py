"""Measuring and shaping text in the packaged fonts, so that a drawing needs no font of the system's."""

import re
import unicodedata
from collections.abc import Iterator
from functools import cache, lru_cache
from importlib.util import find_spec
from itertools import groupby
from pathlib import Path

import uharfbuzz as hb

Ring = tuple[tuple[float, float], ...]

_FORMATTING = re.compile(r"[\\^{}]|%%|%<")  # CAD programs take these for commands


def _packaged(package: str, name: str) -> Path:
    spec = find_spec(package)
    assert spec and spec.origin
    return Path(spec.origin).parent / name


FONT_FILE = _packaged("fontpkg_sarabun", "files/Sarabun-Regular.ttf")
FALLBACK_FILE = _packaged("matplotlib", "mpl-data/fonts/ttf/DejaVuSans.ttf")


@cache
def _font(path: Path) -> hb.Font:
    return hb.Font(hb.Face(hb.Blob(path.read_bytes())))


@cache
def _capital(path: Path) -> float:
    """The height of a capital letter in font units; CAD programs call this the text's height."""
    return _font(path).get_glyph_extents(_font(path).get_nominal_glyph(ord("H"))).y_bearing


def font_size(height: float) -> float:
    return height * _font(FONT_FILE).face.upem / _capital(FONT_FILE)


@cache
def _file_with(character: str) -> Path | None:
    return next((f for f in (FONT_FILE, FALLBACK_FILE) if _font(f).get_nominal_glyph(ord(character))), None)


@cache
def _advance(character: str) -> float:
    font = _font(FONT_FILE)
    return font.get_glyph_h_advance(font.get_nominal_glyph(ord(character))) / _capital(FONT_FILE)


def missing_letters(string: str) -> str:
    return "".join(c for c in dict.fromkeys(string) if not _file_with(c) and unicodedata.category(c) != "Cf")


@lru_cache(maxsize=4096)
def is_plain(string: str) -> bool:
    """Whether every CAD program shows the string as it is. Any other is drawn as outlines."""
    simple = all((c < "\u0250" or c in "Ω–—") and _file_with(c) == FONT_FILE for c in string)
    return simple and not _FORMATTING.search(string)


@lru_cache(maxsize=4096)
def width(string: str) -> float:
    """In text heights."""
    if is_plain(string):
        return sum(map(_advance, string))
    return sum(place.x_advance / _capital(path) for path, _, place in _shaped(string))


def outlines(string: str) -> list[Ring]:
    """The shaped glyphs of a string of height 1, as polygons."""
    rings, x = [], 0.0
    for path, glyph, place in _shaped(string):
        pen, unit = _FlatteningPen(), _capital(path)
        _font(path).draw_glyph_with_pen(glyph, pen)
        for ring in pen.rings:
            rings.append(tuple((x + (u + place.x_offset) / unit, (v + place.y_offset) / unit) for u, v in ring))
        x += place.x_advance / unit
    return rings


def wrap(string: str, room: float) -> list[str]:
    """Lines no wider than `room` text heights. Thai has no spaces, so a long word is broken too."""
    if width(string) <= room:
        return [string]
    lines = [""]
    for word in string.split(" "):
        pieces = [word] if width(word) <= room else re.findall(r"[เ-ไ]?.[ะ-ฺ็-๎]*", word)
        for index, piece in enumerate(pieces):
            longer = lines[-1] + (" " if lines[-1] and index == 0 else "") + piece
            lines[-1:] = [longer] if width(longer) <= room or not lines[-1] else [lines[-1], piece]
    return lines


def _shaped(string: str) -> Iterator[tuple[Path, int, hb.GlyphPosition]]:
    def font_and_script(character: str) -> tuple[Path, bool]:
        return _file_with(character) or FONT_FILE, "\u0e00" <= character <= "\u0e7f"

    for (path, _), run in groupby(string, font_and_script):
        buffer = hb.Buffer()
        buffer.add_str("".join(run))
        buffer.guess_segment_properties()
        hb.shape(_font(path), buffer)
        for info, place in zip(buffer.glyph_infos, buffer.glyph_positions, strict=True):
            yield path, info.codepoint, place


class _FlatteningPen:
    """The method names are those of the font pen protocol."""

    def __init__(self) -> None:
        self.rings: list[list[tuple[float, float]]] = []

    def moveTo(self, point: tuple[float, float]) -> None:
        self.rings.append([point])

    def lineTo(self, point: tuple[float, float]) -> None:
        self.rings[-1].append(point)

    def qCurveTo(self, control: tuple[float, float], end: tuple[float, float]) -> None:
        start = self.rings[-1][-1]
        for t in (1 / 3, 2 / 3, 1):
            x, y = ((1 - t) ** 2 * start[i] + 2 * t * (1 - t) * control[i] + t * t * end[i] for i in (0, 1))
            self.rings[-1].append((x, y))

    def closePath(self) -> None:
        pass
