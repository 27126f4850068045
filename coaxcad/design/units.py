"""Numbers and units as people type them."""

import re
import unicodedata

LENGTH, FREQUENCY, IMPEDANCE = "mm", "MHz", "Ω"

_SPELLINGS: dict[str, dict[float, str]] = {
    LENGTH: {
        1: "mm millimetre millimeter มม มิล มิลลิเมตร",
        10: "cm centimetre centimeter ซม เซนติเมตร",
        1000: "m metre meter ม เมตร",
        25.4: "in inch inches \" '' ” ′′ นิ้ว",
        304.8: "ft foot feet ฟุต",
        0.0254: "mil thou",
        0.001: "um μm micron",
    },
    FREQUENCY: {1: "mhz เมกะเฮิรตซ์", 1000: "ghz กิกะเฮิรตซ์", 1e-3: "khz", 1e-6: "hz"},
    IMPEDANCE: {1: "ω ohm โอห์ม"},
}
_FACTORS = {
    unit: {name: factor for factor, names in spellings.items() for name in names.split()}
    for unit, spellings in _SPELLINGS.items()
}
_EXAMPLES = {LENGTH: '2.3, "1 m" or "5/16 in"', FREQUENCY: '50 or "0.3 GHz"', IMPEDANCE: '50 or "75 ohm"'}
_QUANTITY = re.compile(r"([+-]?[\d.,][\d.,/ _'-]*?(?:e[+-]?\d+)?) ?([^\d.,/ ][^\d]*)?")


def plain(text: str) -> str:
    """Lower-case text with ASCII digits, signs and single spaces."""
    text = re.sub("([¼-¾⅐-⅞])", r" \1", text)  # or 1½ would become 11/2
    text = re.sub("[⁰¹²³⁴-⁹]", "^", text)  # and 10³ would become 103
    text = unicodedata.normalize("NFKC", text).lower()
    text = "".join(str(unicodedata.decimal(c, c)) for c in text if unicodedata.category(c) != "Cf")
    return " ".join(text.translate(str.maketrans("⁄−–’", "/--'")).split())


def unit_factor(name: str, unit: str) -> float | None:
    """How many of `unit` make one `name`; None if `name` is not a unit of that kind."""
    name = plain(name).rstrip(".")
    factors = _FACTORS.get(unit, {})
    return factors.get(name, factors.get(name.removesuffix("s")))


def parse_quantity(text: str, unit: str = "", *, bare: float = 1, decimal_comma: bool = False) -> float:
    """A value in `unit`. A number with no unit of its own is multiplied by `bare`."""
    text = plain(text).removeprefix("ø").strip()
    if text.lstrip("+-") in ("nan", "inf", "infinity"):
        return float(text)
    match = _QUANTITY.fullmatch(text) if len(text) < 60 else None
    factor = match and (unit_factor(match[2], unit) if match[2] else bare)
    if not match or not factor:
        raise ValueError(f"is not understood. Write it like {_EXAMPLES.get(unit, '12')}")
    return round(_parse_number(match[1].strip(), decimal_comma) * factor, 9)


def _parse_number(text: str, decimal_comma: bool) -> float:
    if fraction := re.fullmatch(r"(?:(\d+)[ -])?(\d+) ?/ ?(0*[1-9]\d*)", text):
        return int(fraction[1] or 0) + int(fraction[2]) / int(fraction[3])
    if re.fullmatch(r"[+-]?[1-9]\d{0,2},\d{3}", text) and not decimal_comma:
        small = text.replace(",", ".").rstrip("0").rstrip(".")
        raise ValueError(f"could be {small} or {text.replace(',', '')}. Write the one you mean, with no comma")
    if re.fullmatch(r"[+-]?\d*,\d+", text):
        text = text.replace(",", ".")
    elif grouped := re.fullmatch(r"([+-]?\d{1,3}([ ,_'])\d{3}(?:\2\d{3})*)(?:[.,](\d+))?", text):
        text = f"{grouped[1].replace(grouped[2], '')}.{grouped[3] or 0}"
    elif grouped := re.fullmatch(r"([+-]?\d{1,3}(?:\.\d{3})+),(\d+)", text):
        text = f"{grouped[1].replace('.', '')}.{grouped[2]}"
    try:
        return float(text)
    except ValueError:
        raise ValueError("is not a number. Write it like 2.3") from None
