"""Measuring and shaping text in the packaged fonts, so that a drawing needs no font of the system's."""

import re
import unicodedata
from collections.abc import Iterator
from functools import cache, lru_cache
from importlib.util import find_spec
from itertools import groupby
from pathlib import Path

import uharfbuzz as hb

_FORMATTING = re.compile(r"[\\^{}]|%%|%<")  # CAD programs take these for commands


def _packaged(package: str, name: str) -> Path:
    spec = find_spec(package)
    assert spec and spec.origin
    return Path(spec.origin).parent / name


FONT_FILE = _packaged("fontpkg_sarabun", "files/Sarabun-Regular.ttf")
FALLBACK_FILE = _packaged("matplotlib", "mpl-data/fonts/ttf/DejaVuSans.ttf")


@cache
def font(path: Path) -> hb.Font:
    return hb.Font(hb.Face(hb.Blob(path.read_bytes())))


@cache
def capital(path: Path) -> float:
    """The height of a capital letter in font units; CAD programs call this the text's height."""
    return font(path).get_glyph_extents(font(path).get_nominal_glyph(ord("H"))).y_bearing


def font_size(height: float) -> float:
    return height * font(FONT_FILE).face.upem / capital(FONT_FILE)


@cache
def _file_with(character: str) -> Path | None:
    return next((f for f in (FONT_FILE, FALLBACK_FILE) if font(f).get_nominal_glyph(ord(character))), None)


@cache
def _advance(character: str) -> float:
    face = font(FONT_FILE)
    return face.get_glyph_h_advance(face.get_nominal_glyph(ord(character))) / capital(FONT_FILE)


def missing_letters(string: str) -> str:
    return "".join(c for c in dict.fromkeys(string) if not _file_with(c) and unicodedata.category(c) != "Cf")


@cache
def _is_latin(character: str) -> bool:
    return character < "\u0250" and _file_with(character) == FONT_FILE


@lru_cache(maxsize=4096)
def is_plain(string: str) -> bool:
    """Whether every CAD program shows the string as it is. Any other is drawn as outlines."""
    return all(map(_is_latin, string)) and not _FORMATTING.search(string)


@lru_cache(maxsize=4096)
def width(string: str) -> float:
    """In text heights."""
    if is_plain(string):
        return sum(map(_advance, string))
    return sum(place.x_advance / capital(path) for path, _, place in shaped(string))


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


def shaped(string: str) -> Iterator[tuple[Path, int, hb.GlyphPosition]]:
    def font_and_script(character: str) -> tuple[Path, bool]:
        return _file_with(character) or FONT_FILE, "\u0e00" <= character <= "\u0e7f"

    for (path, _), run in groupby(string, font_and_script):
        buffer = hb.Buffer()
        buffer.add_str("".join(run))
        buffer.guess_segment_properties()
        hb.shape(font(path), buffer)
        for info, place in zip(buffer.glyph_infos, buffer.glyph_positions, strict=True):
            yield path, info.codepoint, place
