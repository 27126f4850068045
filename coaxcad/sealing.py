"""Bytes as short text for a JSON file, with a checksum that shows damage."""

import base64
import zlib


def sealed(data: bytes) -> str:
    return base64.b64encode(zlib.compress(data, 3)).decode()


def unsealed(text: str) -> bytes:
    """Empty if the text is damaged."""
    try:
        return zlib.decompress(base64.b64decode(text))
    except (ValueError, zlib.error):
        return b""
