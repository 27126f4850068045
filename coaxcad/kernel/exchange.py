"""STEP and GLB, with names, colours and instancing, and the same on every run."""

import io
import re
import tempfile
from collections.abc import Callable, Sequence
from itertools import count
from pathlib import Path

import cadquery as cq
from OCP.IFSelect import IFSelect_RetDone
from OCP.Interface import Interface_Static
from OCP.Message import Message, Message_Gravity, Message_ProgressRange
from OCP.Quantity import Quantity_Color, Quantity_TOC_sRGB
from OCP.RWGltf import RWGltf_CafWriter
from OCP.RWMesh import RWMesh_CoordinateSystem
from OCP.STEPCAFControl import STEPCAFControl_Writer
from OCP.TCollection import TCollection_AsciiString, TCollection_ExtendedString
from OCP.TColStd import TColStd_IndexedDataMapOfStringString
from OCP.TDataStd import TDataStd_Name
from OCP.TDF import TDF_Label
from OCP.TDocStd import TDocStd_Document
from OCP.XCAFDoc import XCAFDoc_ColorSurf, XCAFDoc_DocumentTool

from coaxcad.errors import WriteError
from coaxcad.kernel.assembly import NAME, colour
from coaxcad.kernel.carving import location
from coaxcad.kernel.mesh import FOR_LOOKING, meshed
from coaxcad.kernel.solids import solid
from coaxcad.parts.part import Instance, Part


def part_step(part: Part) -> bytes:
    document = _Document(solid)
    document.add(part)
    return _step(document)


def assembly_step(instances: Sequence[Instance]) -> bytes:
    return _step(_Document(solid).assembled(instances))


def assembly_glb(instances: Sequence[Instance]) -> bytes:
    document = _Document(lambda part: meshed(part, FOR_LOOKING)).assembled(instances)
    XCAFDoc_DocumentTool.SetLengthUnit_s(document.doc, 0.001)  # glTF is in metres
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "assembly.glb"
        writer = RWGltf_CafWriter(TCollection_AsciiString(str(path)), True)
        writer.ChangeCoordinateSystemConverter().SetInputCoordinateSystem(
            RWMesh_CoordinateSystem.RWMesh_CoordinateSystem_Zup
        )
        writer.SetMergeFaces(True)
        if not writer.Perform(document.doc, TColStd_IndexedDataMapOfStringString(), Message_ProgressRange()):
            raise WriteError(f"Cannot write in the temporary folder, {tempfile.gettempdir()}. Make room there.")
        return path.read_bytes()


class _Document:
    """CadQuery's own export would name each part after its first instance."""

    def __init__(self, shape_of: Callable[[Part], cq.Shape]) -> None:
        self.doc, self.shape_of = TDocStd_Document(TCollection_ExtendedString("XmlXCAF")), shape_of
        self.shapes = XCAFDoc_DocumentTool.ShapeTool_s(self.doc.Main())
        self.labels: dict[Part, TDF_Label] = {}

    def add(self, part: Part) -> TDF_Label:
        if part not in self.labels:
            self.labels[part] = label = _named(self.shapes.AddShape(self.shape_of(part).wrapped, False), part.id)
            paint = Quantity_Color(*colour(part), Quantity_TOC_sRGB)
            XCAFDoc_DocumentTool.ColorTool_s(self.doc.Main()).SetColor(label, paint, XCAFDoc_ColorSurf)
        return self.labels[part]

    def assembled(self, instances: Sequence[Instance]) -> "_Document":
        top = _named(self.shapes.NewShape(), NAME)
        for instance in instances:
            place = location(instance.pose).wrapped
            _named(self.shapes.AddComponent(top, self.add(instance.part), place), instance.name)
        self.shapes.UpdateAssemblies()
        return self


def _named(label: TDF_Label, name: str) -> TDF_Label:
    TDataStd_Name.Set_s(label, TCollection_ExtendedString(name))
    return label


def _step(document: _Document) -> bytes:
    for printer in Message.DefaultMessenger_s().Printers():
        printer.SetTraceLevel(Message_Gravity.Message_Fail)  # it would print statistics among our results
    writer, stream = STEPCAFControl_Writer(), io.BytesIO()
    writer.SetColorMode(False)  # the kernel writes colours in the order of their addresses in memory
    Interface_Static.SetIVal_s("write.surfacecurve.mode", 0)
    if not writer.Transfer(document.doc) or writer.WriteStream(stream) != IFSelect_RetDone:
        raise WriteError("The CAD kernel could not write a STEP file. Move the design toward a template.")
    text, serial = stream.getvalue().decode(), count(1)
    text = re.sub(r"'\d{4}-\d\d-\d\dT[\d:]+'", "'2000-01-01T00:00:00'", text, count=1)
    text = re.sub(r"(?<=NEXT_ASSEMBLY_USAGE_OCCURRENCE\()'\d+'[^;]*", lambda m: _renumbered(m[0], next(serial)), text)
    body, end, tail = text.rpartition("ENDSEC;")
    return (body + _colours(body, list(document.labels)) + end + tail).encode()


def _renumbered(occurrence: str, serial: int) -> str:
    """The kernel numbers occurrences on from its last file, and folds lines by their length."""
    return re.sub(r"^'\d+'", f"'{serial}'", re.sub(r"\n *", "", occurrence))


def _colours(body: str, parts: list[Part]) -> str:
    solids = re.findall(r"ADVANCED_BREP_SHAPE_REPRESENTATION\('',\s*\(#\d+,\s*(#\d+)\)\s*,\s*(#\d+)\s*\)", body)
    last, lines = int(body[body.rindex("\n#") + 2 :].split()[0]), list[str]()
    for part, (shape, context) in zip(parts, solids, strict=True):
        styles = (
            "COLOUR_RGB('',{:.4f},{:.4f},{:.4f})".format(*colour(part)),
            "FILL_AREA_STYLE_COLOUR('',@)",
            "FILL_AREA_STYLE('',(@))",
            "SURFACE_STYLE_FILL_AREA(@)",
            "SURFACE_SIDE_STYLE('',(@))",
            "SURFACE_STYLE_USAGE(.BOTH.,@)",
            "PRESENTATION_STYLE_ASSIGNMENT((@))",
            f"STYLED_ITEM('color',(@),{shape})",
            f"MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION('',(@),{context})",
        )
        for style in styles:
            previous = last + len(lines)
            lines.append(f"#{previous + 1} = {style.replace('@', f'#{previous}')};\n")
    return "".join(lines)
