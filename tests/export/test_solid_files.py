"""STEP, STL and DXF as other programs will read them."""

import io
import math
import re

import cadquery as cq
import ezdxf
import pytest
import trimesh
from OCP.Interface import Interface_Static
from pytest import approx
from support import planned

from coaxcad.drafting.files.dxf_writing import document
from coaxcad.drafting.files.profiles import profile_dxf
from coaxcad.drafting.marks.primitives import Annotation, Measure, Text
from coaxcad.export.solid_files import part_files
from coaxcad.geometry.curves import Box
from coaxcad.kernel import results, step


@pytest.fixture(scope="module")
def parts():
    return {item.part.id: item.part for item in planned().items}


@pytest.mark.parametrize("units", [{"unit": "INCH"}, {"unit": "M", "outputUnit": "INCH"}])
def test_step_is_in_mm_after_the_callers_own_export_in_other_units(parts, tmp_path, units):
    box, names = cq.Solid.makeBox(1, 1, 1), ("xstep.cascade.unit", "write.step.unit")
    before = step.part_step(parts["bead"].product)
    try:
        box.exportStep(str(tmp_path / "theirs.step"), **units)
        theirs = [Interface_Static.CVal_s(name) for name in names]
        after = step.part_step(parts["bead"].product)
        assert [Interface_Static.CVal_s(name) for name in names] == theirs != ["MM", "MM"]
    finally:
        box.exportStep(str(tmp_path / "theirs.step"))
    assert after == before
    assert b"SI_UNIT(.MILLI.,.METRE.)" in after
    radii = re.findall(rb"CYLINDRICAL_SURFACE\('',#\d+,([\d.]+)\)", after)
    assert max(map(float, radii)) == approx(19.2 / 2, abs=0.1)


def test_a_thin_parts_stl_keeps_its_volume(parts):
    mesh = trimesh.load(io.BytesIO(part_files(parts["probe"])["stl/probe.stl"]), file_type="stl")
    assert mesh.is_watertight
    assert mesh.volume == approx(results.volume(parts["probe"].solid), rel=0.002)


def test_a_round_hole_in_a_profile_is_a_circle():
    plate = [(0, 0, 0), (40, 0, 0), (40, 20, 0), (0, 20, 0)]
    quarter = math.tan(math.pi / 8)
    holes = [[(8, 10, 1), (12, 10, 1)], [(23, 10, -quarter), (20, 7, -quarter), (17, 10, -1)]]
    lens = [(28, 10, 0.5), (34, 10, 0.5)]
    doc = ezdxf.read(io.StringIO(profile_dxf([plate, *holes, lens]).decode()))
    circles = [(*circle.dxf.center.vec2, circle.dxf.radius) for circle in doc.modelspace().query("CIRCLE")]
    assert circles == [(10, 10, 2), (20, 10, 3)]
    assert len(doc.modelspace().query("LWPOLYLINE")) == 2
    assert (doc.header["$EXTMIN"], doc.header["$EXTMAX"]) == ((0, 0, 0), (40, 20, 0))


def test_a_sheet_opens_on_its_paper(reference):
    header = ezdxf.readfile(reference / "dxf/bead.dxf").header
    assert (header["$EXTMIN"], header["$EXTMAX"]) == ((0, 0, 0), (420, 297, 0))


def test_a_text_outside_its_dimension_has_a_line_that_no_program_redraws():
    text = Text("Ø9.6", (0.5, 30), rotation=90, layer="DIMENSION")
    dimension = Annotation((text,), ((-9, 0), (-9, 20)), "Ø9.6", measure=Measure(9.6, (2, 20), 90))
    (line,) = document([dimension], Box(0, 0, 420, 297)).modelspace().query("LINE")
    assert (*line.dxf.start.vec2, *line.dxf.end.vec2) == approx((2, 20, 2, 30 + text.width))
