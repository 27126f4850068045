"""Bought parts, as simple envelopes."""

import math
from dataclasses import dataclass

from coaxcad.catalog.connectors import JackType
from coaxcad.catalog.fasteners import SCREW_LENGTHS, Thread
from coaxcad.catalog.materials import DIELECTRICS, Material
from coaxcad.geometry.holes import Hole, Shank, tapped_through
from coaxcad.geometry.poses import Pose
from coaxcad.geometry.shapes import Body, Prism, box, centred, corners, stepped
from coaxcad.numerals import next_size, number
from coaxcad.parts.part import BRASS, STAINLESS, Part

DOWEL_LENGTH = 20.0


@dataclass(frozen=True, kw_only=True)
class Bought(Part):
    designation: str
    envelope: Body
    hole: Hole | None = None
    hole_poses: tuple[Pose, ...] = ()
    shank: Shank | None = None

    made = False

    def body(self) -> Body:
        return self.envelope

    def drillings(self) -> dict[str, list[Pose]]:
        return {"hole": list(self.hole_poses)} if self.hole else {}

    def shanks(self) -> list[Shank]:
        return [self.shank] if self.shank else []

    def specification(self) -> dict[str, str]:
        return {"designation": self.designation}


def screw_length(least: float) -> float:
    return next_size(least, SCREW_LENGTHS)


def screw(thread: Thread, length: float, role: str = "fastener") -> Bought:
    """X runs from under the head to the point."""
    size, head = f"{thread}×{number(length)}", (thread.diameter, thread.head_diameter)
    return Bought(
        id=_id("screw" if role == "fastener" else f"{role}-screw", size),
        name=f"Cap screw {size}",
        role=role,
        material=STAINLESS,
        designation=f"ISO 4762 {size} A2",
        envelope=Body((stepped(-thread.diameter, head, (length, thread.diameter)),)),
        shank=Shank(Pose(), thread.diameter, length),
    )


def nut(thread: Thread) -> Bought:
    radius = thread.nut_corner_radius
    hexagon = tuple((radius * math.sin(i * math.pi / 3), radius * math.cos(i * math.pi / 3)) for i in range(6))
    return Bought(
        id=_id("nut", str(thread)),
        name=f"Nut {thread}",
        role="fastener",
        material=STAINLESS,
        designation=f"ISO 4032 {thread} A2",
        envelope=Body((Prism(hexagon, 0, thread.nut_height),)),
        hole=tapped_through(thread, thread.nut_height),
        hole_poses=(Pose(),),
    )


def dowel(diameter: float) -> Bought:
    size = f"{number(diameter)}×{number(DOWEL_LENGTH)}"
    designation = f"ISO 2338 {number(diameter)} h8 × {number(DOWEL_LENGTH)}"
    return _pin(_id("dowel", size), f"Dowel {size}", "fastener", STAINLESS, designation, diameter, DOWEL_LENGTH)


def anchor_pin(diameter: float, length: float) -> Bought:
    designation = f"POM rod Ø{number(diameter)}, cut to {number(length)}"
    return _pin("anchor-pin", "Anchor pin", "adapter", DIELECTRICS["pom"], designation, diameter, length)


def jack(connector: str, sizes: JackType, thread: Thread) -> Bought:
    """X runs outward from the back of its flange."""
    barrel = min(sizes.barrel_diameter, sizes.hole_pitch * math.sqrt(2) - thread.head_diameter - 0.5)
    axial = stepped(
        -sizes.boss_length - sizes.pin_length,
        (sizes.pin_length, sizes.pin_diameter),
        (sizes.boss_length, sizes.boss_diameter),
        (sizes.flange_thickness + sizes.barrel_length, barrel),
    )
    return Bought(
        id=_id("jack", connector),
        name=f"{connector} panel jack",
        role="connector",
        material=BRASS,
        designation=f"{connector} jack, 4 holes at {number(sizes.hole_pitch)}, pin Ø{number(sizes.pin_diameter)}",
        envelope=Body((box((0, sizes.flange_thickness), centred(sizes.flange), centred(sizes.flange)), axial)),
        hole=Hole(sizes.hole_diameter, sizes.flange_thickness, through=True),
        hole_poses=tuple(Pose(0, y, z) for y, z in corners(sizes.hole_pitch, sizes.hole_pitch)),
    )


def probe_jack(cable: str, shield: float) -> Bought:
    """X runs up from the top of the probe holder, into which its tail is soldered."""
    return Bought(
        id="probe-jack",
        name="Probe jack",
        role="carriage",
        material=BRASS,
        designation=f"SMA jack, solder, for {cable} in semi-rigid",
        envelope=Body((stepped(-3, (3, 3.5), (4, 8), (8, 6.35)),), (stepped(-3, (6, shield)),)),
    )


def scale(length: float, width: float) -> Bought:
    return Bought(
        id="scale",
        name="Scale",
        role="guide",
        material=STAINLESS,
        designation=f"Adhesive rule, {number(width)} wide, 0 to {number(length)} mm",
        envelope=Body((box((0, length), (0, width), (0, 0.2)),)),
    )


def _pin(
    part_id: str, name: str, role: str, material: Material, designation: str, diameter: float, length: float
) -> Bought:
    return Bought(
        id=part_id,
        name=name,
        role=role,
        material=material,
        designation=designation,
        envelope=Body((stepped(0, (length, diameter)),)),
        shank=Shank(Pose(), diameter, length, threaded=False),
    )


def _id(kind: str, size: str) -> str:
    return f"{kind}-{size}".lower().replace("×", "x").replace(".", "p").replace("so-239", "so239")
