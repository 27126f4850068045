"""Where the packaged designs and frames are."""

from pathlib import Path

DEFAULT_TEMPLATE = "line-3m"

_PACKAGE = Path(__file__).parent.parent
# A wheel carries the templates inside the package; a checkout keeps them at its top level.
FOLDER = _PACKAGE / "templates" if (_PACKAGE / "templates").is_dir() else _PACKAGE.parent / "templates"


def design_templates() -> dict[str, Path]:
    return {path.stem: path for path in sorted(FOLDER.glob("*.toml"))}


def frame_template(paper: str) -> Path:
    return FOLDER / f"frame-{paper.lower()}.dxf"
