"""Shapes kept as text from one build to the next, since reading one is far quicker than carving it."""

import base64
import hashlib
import io
import zlib
from collections.abc import Iterable, Mapping
from contextlib import suppress
from functools import lru_cache

import cadquery as cq
import OCP

from coaxcad.kernel.carving import carve
from coaxcad.parts.geometry import Carving

_earlier: dict[str, str] = {}


def restock(earlier: Mapping[str, str]) -> None:
    """With what `texts` gave in an earlier build, or in another process."""
    _earlier.clear()
    _earlier.update(earlier)


def texts(carvings: Iterable[Carving]) -> dict[str, str]:
    return {_key(carving): _text(carving) for carving in dict.fromkeys(carvings)}


@lru_cache(maxsize=1024)
def shape(carving: Carving) -> cq.Shape:
    """A new shape is read back from its text too, so that it is the same as a kept one to the last bit."""
    return cq.Shape.importBin(io.BytesIO(_unpacked(_text(carving))))


@lru_cache(maxsize=1024)
def _text(carving: Carving) -> str:
    key, stream = _key(carving), io.BytesIO()
    with suppress(KeyError, ValueError, zlib.error):  # it is missing, or its checksum shows damage
        _unpacked(_earlier[key])
        return _earlier[key]
    carve(carving).exportBin(stream)
    return base64.b64encode(zlib.compress(stream.getvalue())).decode()


def _unpacked(text: str) -> bytes:
    return zlib.decompress(base64.b64decode(text))


def _key(carving: Carving) -> str:
    return hashlib.sha256(repr((OCP.__version__, carving)).encode()).hexdigest()[:16]
