"""What its making leaves true of a finished piece, and its shape cannot tell."""

from dataclasses import dataclass, field


@dataclass(frozen=True)
class Process:
    """Parts are named by their ids, and sizes by their fields."""

    soldered_to: tuple[str, ...] = ()
    reamed_through: str = ""  # a new piece can be reamed through that part, but a new one of that not through this
    fitted_to: tuple[str, ...] = ()  # whose measured sizes it was made to suit
    cuttable: tuple[str, ...] | None = None  # the sizes that a tool can still reach; None for all that are not stock
    trimmed: tuple[str, ...] = ()  # the sizes that are cut to suit at assembly: they can only get shorter
    clearances: tuple[str, ...] = ()  # the sizes that only make room, and may be cut further than drawn
    operations: dict[str, str] = field(default_factory=dict)  # the shop's words, where a size's name does not give them


_TUBE, _FLANGE, _ROD = "outer-section", "coupler-flange", "inner-conductor"

PROCESSES = {
    _TUBE: Process(soldered_to=(_FLANGE,), cuttable=("slot_width",)),
    _FLANGE: Process(
        soldered_to=(_TUBE,),
        fitted_to=(_TUBE,),
        cuttable=("gap_width", "gap_depth", "screw_hole", "foot_hole"),
        clearances=("gap_width", "gap_depth", "screw_hole"),
    ),
    _ROD: Process(fitted_to=(_TUBE,)),
    "bead": Process(
        fitted_to=(_TUBE, _ROD, "rod-stud"),
        clearances=("notch_width", "under_notch"),
        operations={"under_notch": "deepen the notch, taking the size under it", "thickness": "face the thickness"},
    ),
    "end-adapter": Process(reamed_through=_FLANGE, fitted_to=(_TUBE,), clearances=("recess_diameter",)),
    "rod-tip": Process(clearances=("slit_depth",)),
    "stand": Process(fitted_to=(_TUBE,)),
    "base": Process(clearances=("screw_hole", "slot_end", "slot_length")),
    "guide-rail": Process(fitted_to=(_TUBE, "base"), clearances=("screw_hole",)),
    "carriage-pointer": Process(clearances=("screw_hole", "holder_hole")),
    "carriage-plunger": Process(fitted_to=("carriage-shoe",)),
    "probe": Process(
        soldered_to=("probe-holder", "probe-jack"),
        cuttable=("bare_length", "length"),
        trimmed=("bare_length",),
        operations={"bare_length": "snip the bare tip"},
    ),
    "probe-holder": Process(soldered_to=("probe", "probe-jack"), cuttable=()),
    "probe-jack": Process(soldered_to=("probe", "probe-holder")),
}


def family(part_id: str) -> str:
    """The pieces of rod, inner-conductor-a and so on, are all made alike."""
    return _ROD if part_id.startswith(_ROD) else part_id


def process(part_id: str) -> Process:
    return PROCESSES.get(family(part_id), Process())
