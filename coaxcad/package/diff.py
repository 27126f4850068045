"""What a change means for the shop."""

import json
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from coaxcad.design.schema import FORMAT
from coaxcad.errors import UnreadableError
from coaxcad.package.build_record import MANIFEST, read_file
from coaxcad.parts.part import size_words

Manifest = Mapping[str, Any]

FIGURES = {
    "z0_effective_ohm": ("Impedance", "{:.2f} Ω"),
    "vswr_max": ("Worst VSWR", "{:.3f}"),
    "false_vswr_max": ("VSWR read with a matched load", "{:.3f}"),
    "wavelength_error_percent": ("Wavelength error", "{:+.2f} %"),
    "length_mm": ("Length", "{:g} mm"),
    "probe_travel_mm": ("Probe travel", "{:.1f} mm"),
    "lowest_frequency_mhz": ("Lowest frequency", "{:.2f} MHz"),
    "bead_resonance_mhz": ("First bead resonance", "{:.0f} MHz"),
    "te11_cutoff_ghz": ("TE11 cutoff", "{:.2f} GHz"),
    "rod_sag_mm": ("Rod sag", "{:.4f} mm"),
    "tube_sag_mm": ("Tube sag", "{:.4f} mm"),
}


def read_manifest(path: Path) -> Manifest:
    """`path` is a package, or its manifest."""
    file = path / MANIFEST if path.is_dir() else path
    try:
        found = json.loads(read_file(file) or b"")
        if found["format"] != FORMAT:
            raise UnreadableError(f"{file} has format = {found['format']}; this coaxcad reads {FORMAT}. Upgrade it.")
        list(diff_lines(compare(found, {**found, "parts": []})))  # reads all that a comparison needs
        compare(found, found)
    except (ValueError, KeyError, TypeError, AttributeError, RecursionError):
        raise UnreadableError(f"{file} is not the manifest of a package. Build the package again.") from None
    return found


def compare(old: Manifest, new: Manifest) -> dict[str, Any]:
    """What `diff --json` prints."""
    before, after = ({part["id"]: part for part in side["parts"]} for side in (old, new))
    figures = [
        {"key": key, "old": a, "new": b}
        for key, (_, form) in FIGURES.items()
        if form.format(a := old["figures"][key]) != form.format(b := new["figures"][key])
    ]
    return {
        "figures": figures,
        "beads_move": old["figures"]["bead_positions_mm"] != new["figures"]["bead_positions_mm"],
        "parts": [_part_change(before.get(name), after.get(name)) for name in {**after, **before}],
    }


def _part_change(old: Manifest | None, new: Manifest | None) -> dict[str, Any]:
    part, changes = new or old, []
    assert part
    quantities = {"old_quantity": old["quantity"] if old else 0, "new_quantity": new["quantity"] if new else 0}
    if not (old and new):
        action = "add" if new else "remove"
    elif old["fingerprint"] != new["fingerprint"]:
        action, a, b = "remake", old["sizes"], new["sizes"]
        changes = [{"size": k, "old": a.get(k), "new": b.get(k)} for k in {**a, **b} if a.get(k) != b.get(k)]
    else:
        action = "keep" if old["quantity"] == new["quantity"] else "quantity"
    return {
        "id": part["id"],
        "name": part["name"],
        "made": part["made"],
        "action": action,
        **quantities,
        "changes": changes,
    }


def diff_lines(difference: Mapping[str, Any]) -> Iterator[str]:
    def with_action(action: str, made: bool | None = None) -> list[Manifest]:
        return [p for p in difference["parts"] if p["action"] == action and made in (None, p["made"])]

    def counted(part: Manifest) -> str:
        sizes = "; ".join(
            f"{size_words(c['size'])} {c['old'] or 'none'} → {c['new'] or 'none'}" for c in part["changes"]
        )
        return f"{part['new_quantity'] or part['old_quantity']} × {part['id']}" + (f": {sizes}" if sizes else "")

    def moved(figure: Manifest) -> str:
        label, form = FIGURES[figure["key"]]
        return f"{label}: {form.format(figure['old'])} → {form.format(figure['new'])}"

    def recounted(part: Manifest) -> str:
        more, verb = part["new_quantity"] - part["old_quantity"], "make" if part["made"] else "buy"
        rest = f"{verb} {more} more" if more > 0 else f"{-more} spare"
        return f"{part['id']}: {part['old_quantity']} → {part['new_quantity']}, {rest}"

    kept = with_action("keep")
    sections = {
        "Figures that move": [*map(moved, difference["figures"])] + ["The beads' positions"] * difference["beads_move"],
        "Make again": [*map(counted, with_action("remake", True))],
        "Make, new": [*map(counted, with_action("add", True))],
        "Buy": [*map(counted, with_action("remake", False) + with_action("add", False))],
        "Only the quantity changes": [*map(recounted, with_action("quantity"))],
        "No longer needed": [*map(counted, with_action("remove"))],
    }
    if not any(sections.values()):
        yield "No figure moves, and every part keeps."
        return
    made, bought = [part["id"] for part in kept if part["made"]], sum(not part["made"] for part in kept)
    sections["Keep"] = [", ".join(made + [f"{bought} kinds of bought part"] * bool(bought))] if kept else []
    for heading, lines in sections.items():
        if lines:
            yield from (f"{heading}:", *(f"  {line}" for line in lines))
