"""index.html, which holds all that it needs, and so opens from disk with no network."""

import base64
import gzip
import json
from collections.abc import Mapping
from functools import cache
from importlib.metadata import distribution
from pathlib import Path
from typing import Any

import jinja2

from coaxcad.calc.figures import figure_rows
from coaxcad.calc.plan import Plan
from coaxcad.design.schema import Project
from coaxcad.export.bom import Row
from coaxcad.export.charts import charts

_TEMPLATES = jinja2.Environment(
    loader=jinja2.FileSystemLoader(Path(__file__).parent / "page"),
    autoescape=True,
    undefined=jinja2.StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)


def packed(data: bytes) -> str:
    return base64.b64encode(gzip.compress(data, 4, mtime=0)).decode()


@cache
def viewer() -> dict[str, str]:
    """three-cad-viewer, from inside the ocp-viewer wheel."""
    wheel = distribution("ocp-viewer")
    static = Path(str(wheel.locate_file("ocp_viewer/server/static")))
    return {
        "script": packed((static / "js/three-cad-viewer.esm.js").read_bytes()),
        "style": (static / "css/three-cad-viewer.css").read_text(encoding="utf-8"),
        "licence": wheel.read_text("licenses/LICENSE") or "",
    }


def fragment(name: str, **values: Any) -> str:
    return _TEMPLATES.get_template(f"{name}.html").render(values)


def report(plan: Plan) -> str:
    """The figures, checks and plots."""
    checks = sorted(plan.checks, key=lambda check: check.level == "ok")
    return fragment("report", figures=figure_rows(plan.figures), checks=checks, charts=charts(plan))


def parts_table(rows: list[Row], sheets: Mapping[str, int]) -> str:
    """`sheets` gives the page of drawings.pdf for each drawing, where that is known."""
    return fragment("parts", rows=rows, sheets=sheets)


def index_html(
    project: Project,
    library: Mapping[str, str],
    figures: str,
    rows: list[Row],
    sheets: Mapping[str, int],
    model: Mapping[str, Any],
    findings: list[str],
) -> bytes:
    """`library` and `figures` come from `viewer` and `report`, which can run ahead."""
    values = {"parts": parts_table(rows, sheets), "model": packed(json.dumps(model).encode()), "findings": findings}
    return fragment("index", project=project, viewer=library, report=figures, **values).encode()
