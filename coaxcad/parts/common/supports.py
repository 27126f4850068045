"""Where the stands and the guide rail lie, which the parts under and beside the tube all follow."""

from dataclasses import dataclass

from coaxcad.numerals import number, round_down, round_up
from coaxcad.parts.adapter import Adapter
from coaxcad.parts.common.line import Line
from coaxcad.parts.common.refusal import refuse
from coaxcad.parts.flange import Flange, joint_thread

STAND_THICKNESS = 10.0
STAND_INSET = 55.0  # from the end of a section: room to put the joint's screws in
END_CLEARANCE = 0.5  # bases and rails stop short, so that only the tubes butt
RAIL_WIDTH, RAIL_THICKNESS = 30.0, 6.0
RUNNING_WIDTH, SCALE_WIDTH, RAIL_SCREW = 6.0, 13.0, 25.0  # across the rail, from its edge by the tube
POST_WIDTH = 20.0


@dataclass(frozen=True)
class SupportLayout:
    stand_count: int
    first_stand: float  # its middle, from the start of the section
    stand_pitch: float
    rail_edge: float  # Y of the edge by the tube
    rail_top: float  # Z
    base_screws: tuple[float, float]  # Y

    @property
    def stand_positions(self) -> list[float]:
        return [self.first_stand + index * self.stand_pitch for index in range(self.stand_count)]


def support_layout(line: Line, flange: Flange, adapter: Adapter) -> SupportLayout:
    count, length = line.stands_per_section, line.section_length
    pitch = max(STAND_THICKNESS + 6, round_down((length - 2 * STAND_INSET) / (count - 1)))
    first = (length - pitch * (count - 1)) / 2
    key_room = flange.thickness + joint_thread(line.outside).diameter + 18 + STAND_THICKNESS / 2
    if first < key_room:
        refuse(
            {"line.length": line.length, "line.sections": line.sections, "stands.per_section": count},
            f"sections of {number(length)} mm leave no room for a key between flange and stand; they need "
            f"{number(round_up(length + 2 * (key_room - first)))}. Use fewer sections or stands, or a longer line.",
        )
    edge = max(26.0, flange.width / 2 + 4)
    return SupportLayout(
        stand_count=count,
        first_stand=first,
        stand_pitch=pitch,
        rail_edge=edge,
        rail_top=max(flange.top + 12, adapter.height / 2 + 2),
        base_screws=(7 - flange.width / 2, edge + RAIL_SCREW),
    )
