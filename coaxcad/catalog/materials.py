"""Metals and dielectrics, and the names that people give them."""

import unicodedata
from dataclasses import dataclass

from coaxcad.catalog.tables import rows


@dataclass(frozen=True)
class Metal:
    name: str
    conductivity: float  # MS/m
    density: float  # g/cm³
    modulus: float  # GPa
    colour: str = "#a9a29a"
    expansion: float = 17e-6  # per K; where it is not known, as copper's


@dataclass(frozen=True)
class Dielectric:
    name: str
    permittivity: float
    loss_tangent: float
    density: float  # g/cm³
    colour: str = "#dcd9c8"
    expansion: float = 130e-6  # per K; where it is not known, as PTFE's


Material = Metal | Dielectric

METALS = {r[0]: Metal(r[0], float(r[1]), float(r[2]), float(r[3]), r[4], float(r[5]) / 1e6) for r in rows("metals")}
DIELECTRICS = {
    r[0]: Dielectric(r[0], float(r[1]), float(r[2]), float(r[3]), expansion=float(r[4]) / 1e6)
    for r in rows("dielectrics")
}

_OTHER_NAMES = {
    "teflon": "ptfe",
    "เทฟลอน": "ptfe",
    "acetal": "pom",
    "delrin": "pom",
    "polyethylene": "hdpe",
    "aluminum": "aluminium",
    "al": "aluminium",
    "อะลูมิเนียม": "aluminium",
    "อลูมิเนียม": "aluminium",
    "cu": "copper",
    "ทองแดง": "copper",
    "ทองเหลือง": "brass",
    "stainless-steel": "stainless",
    "สแตนเลส": "stainless",
    "สเตนเลส": "stainless",
}


def material_name(typed: str) -> str:
    """The catalogue's spelling of a name as somebody typed it."""
    narrow = unicodedata.normalize("NFKC", typed)  # of full-width letters; but it would respell Thai
    name = "-".join((narrow if narrow.isascii() else typed).lower().replace("_", " ").rstrip(". ").split())
    return _OTHER_NAMES.get(name, name)


def material_label(material: Material) -> str:
    """The name as a drawing gives it."""
    if material.name in ("ptfe", "hdpe", "pom"):
        return material.name.upper()
    return material.name.capitalize().replace("-dhp", " DHP")
