"""Turning a file, as some editor saved it, into text."""

import codecs
import re
from pathlib import Path

from coaxcad.errors import UnreadableError

MAX_BYTES = 256 * 1024

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Thai as it is spelt: a leading vowel needs a consonant after it, and a mark needs one before it.
_THAI_WORD = re.compile(r"(?:[เแโใไ]?[ก-ฮ][ัิ-ฺ็]?[่-์]?[าำ]?ะ?|[ๆฯ๐-๙])+")


def read_text(path: Path) -> str:
    """The file's text, with plain line ends."""
    try:
        if path.exists() and not (path.is_file() or path.is_fifo()):
            raise UnreadableError(f"{path} is not a file. Name the file itself.")
        with path.open("rb") as file:
            data = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise UnreadableError(f"Cannot read {path}: {error.strerror}. Check the name.") from error
    if len(data) > MAX_BYTES:
        raise UnreadableError(f"{path} is larger than the limit of {MAX_BYTES // 1024} kB. Check the name.")
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"{\\rtf")):
        raise UnreadableError(f"{path} is an office document. Save it as plain text or CSV, in UTF-8.")
    text = _decode(data)
    if text is None or "\0" in text:
        raise UnreadableError(f"Cannot tell the text encoding of {path}. Save it again as UTF-8.")
    return re.sub(r"\r*\n|\r", "\n", text.replace("\ufeff", "").rstrip("\x1a"))


def _decode(data: bytes) -> str | None:
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), "utf-8")
    if encoding == "utf-8" and b"\0" in data:
        encoding = "utf-16-be" if data[::2].count(0) > data[1::2].count(0) else "utf-16-le"
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError:
        return _decode_code_page(data) if encoding == "utf-8" else None
    return text if "\n" in text or "\r" in text or "=" in text or text.isascii() else None


def _decode_code_page(data: bytes) -> str | None:
    """Windows' Thai or Western code page, where the bytes leave no doubt."""
    thai = data.decode("cp874", errors="replace")
    words = re.findall("[\u0e00-\u0e7f]+", thai)
    if "\ufffd" not in thai and any(len(w) > 2 for w in words) and all(map(_THAI_WORD.fullmatch, words)):
        return thai
    western = data.decode("cp1252", errors="replace")
    return western if all(c.isascii() or c in "Øø°±µ×½¼¾\xa0‘’“”–—" for c in western) else None
