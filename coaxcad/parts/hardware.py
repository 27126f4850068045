"""Screws, nuts, pins and the other small things that are bought."""

import math

from coaxcad.catalog.fasteners import SCREW_LENGTHS, SCREWS, Spring, Thread
from coaxcad.catalog.materials import DIELECTRICS, Material
from coaxcad.geometry.holes import Hole, Shank, tapped_through
from coaxcad.geometry.poses import Pose
from coaxcad.geometry.shapes import Body, Outline, Prism, Turned, box, centred, ring, stepped
from coaxcad.numerals import next_size, number
from coaxcad.parts.bought import Bought, bought_id
from coaxcad.parts.part import BRASS, STAINLESS

DOWEL_LENGTH = 20.0
CLIP_TAB, CLIP_LOOP = 2.0, 2.5  # the thickness of a cable clip's two leaves; the radius of its loop


def screw_length(least: float) -> float:
    return next_size(least, SCREW_LENGTHS)


def screw(thread: Thread, length: float, role: str = "fastener") -> Bought:
    """X runs from under the head to the point."""
    size, made = f"{thread}×{number(length)}", SCREWS[thread.diameter]
    top, head, shank, edge = -thread.diameter, thread.head_diameter / 2, thread.diameter / 2, 0.1 * thread.diameter
    turned = (top, 0), (top, head - edge), (top + edge, head), (0, head), (0, shank), (length, shank), (length, 0)
    return Bought(
        id=bought_id("screw" if role == "fastener" else f"{role}-screw", size),
        name=f"Cap screw {size}",
        role=role,
        material=STAINLESS,
        designation=f"ISO 4762 {size} A2",
        outline=Body((stepped(top, (thread.diameter, thread.head_diameter), (length, thread.diameter)),)),
        detail=Body((Turned(turned),), (Prism(_hexagon(made.socket / math.sqrt(3)), top, 0.4 * top),)),
        shank=Shank(Pose(), thread.diameter, length, plain_length=made.plain_length(length)),
    )


def nut(thread: Thread) -> Bought:
    corner, height = thread.nut_corner_radius, thread.nut_height
    hexagon, face = Prism(_hexagon(corner), 0, height), 0.47 * thread.nut_flats
    outside = corner + 0.1
    crown = Turned(((height, face), (height, outside), (height - 0.58 * (outside - face), outside)))
    return Bought(
        id=bought_id("nut", str(thread)),
        name=f"Nut {thread}",
        role="fastener",
        material=STAINLESS,
        designation=f"ISO 4032 {thread} A2",
        outline=Body((hexagon,)),
        detail=Body((hexagon,), (crown,)),
        hole=tapped_through(thread, height),
        hole_poses=(Pose(),),
    )


def dowel(diameter: float) -> Bought:
    size = f"{number(diameter)}×{number(DOWEL_LENGTH)}"
    designation = f"ISO 2338 {number(diameter)} h8 × {number(DOWEL_LENGTH)}"
    return _pin(bought_id("dowel", size), f"Dowel {size}", "fastener", STAINLESS, designation, diameter, DOWEL_LENGTH)


def anchor_pin(diameter: float, length: float) -> Bought:
    designation = f"POM rod Ø{number(diameter)}, cut to {number(length)}"
    return _pin("anchor-pin", "Anchor pin", "adapter", DIELECTRICS["pom"], designation, diameter, length)


def scale(length: float, width: float) -> Bought:
    """One rule for the whole line. It is cut at the joints only once it is stuck down."""
    return Bought(
        id="scale",
        name="Scale",
        role="guide",
        material=STAINLESS,
        designation=f"Adhesive rule, {number(width)} wide, 0 to {number(length)} mm",
        outline=Body((box((0, length), (0, width), (0, 0.2)),)),
        cut_in_section=True,
    )


def shim(length: float, width: float, thickness: float) -> Bought:
    """The origin is in the middle of its underside."""
    return Bought(
        id="foot-shim",
        name="Foot shim",
        role="stand",
        material=BRASS,
        designation=f"Shim stock, 0.05 to 0.5; cut {number(length)} × {number(width)}, with a Ø5 hole",
        outline=Body((box(centred(length), centred(width), (0, thickness)),)),
        hole=Hole(5, thickness, through=True),
        hole_poses=(Pose(direction="+z"),),
        cut_in_section=True,
    )


def spring(sizes: Spring, length: float) -> Bought:
    """As it is squeezed in its hole: a sleeve, with ridges for its coils."""
    inside, outside = (sizes.mean_diameter - sizes.wire) / 2, (sizes.mean_diameter + sizes.wire) / 2
    coils = tuple((length * index / 10, inside + 0.15 if index % 2 else outside) for index in range(11))
    return Bought(
        id="carriage-spring",
        name="Carriage spring",
        role="carriage",
        material=STAINLESS,
        designation=f"Spring: wire {number(sizes.wire)}, Ø{2 * outside:.1f}, "
        f"{number(sizes.free_length)} long, {sizes.rate:.1f} N/mm",
        outline=Body((ring(length, 2 * outside, 2 * inside),)),
        detail=Body((Turned(((0, inside), *coils, (length, inside))),)),
        cut_in_section=True,
    )


def cable_clip(drop: float, thread: Thread) -> Bought:
    """A P-clip, with its tab against the plane Y = 0 and its screw on the Y axis. The cable lies `drop` below."""
    tab, loop, cable = CLIP_TAB, CLIP_LOOP, 1.5
    around = tuple((y - loop, z - drop) for y, z in _hexagon(loop / math.cos(math.pi / 6)))
    inside = tuple((y - loop, z - drop) for y, z in _hexagon(cable))
    return Bought(
        id="cable-clip",
        name="Cable clip",
        role="carriage",
        material=DIELECTRICS["pom"],
        designation=f"Plastic P-clip for Ø{number(2 * cable)} cable, with a hole for {thread}",
        outline=Body(
            (box(centred(7), (-tab, 0), (-drop, 3.5)), Prism(around, *centred(7))), (Prism(inside, *centred(7)),)
        ),
        hole=Hole(thread.clearance, tab, through=True),
        hole_poses=(Pose(0, -tab, 0, "+y"),),
        cut_in_section=True,
    )


def _hexagon(corner_radius: float) -> Outline:
    angles = (index * math.pi / 3 for index in range(6))
    return tuple((corner_radius * math.sin(angle), corner_radius * math.cos(angle)) for angle in angles)


def _pin(
    part_id: str, name: str, role: str, material: Material, designation: str, diameter: float, length: float
) -> Bought:
    return Bought(
        id=part_id,
        name=name,
        role=role,
        material=material,
        designation=designation,
        outline=Body((stepped(0, (length, diameter)),)),
        shank=Shank(Pose(), diameter, length, threaded=False),
    )
