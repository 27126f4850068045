"""All that needs CadQuery. Importing it takes seconds, so other folders do that only on demand."""

from coaxcad.errors import CoaxcadError

try:
    import cadquery  # noqa: F401
except ImportError as error:
    _remedy = "Install the system's OpenGL library: libgl1 on Debian and Ubuntu"
    if "libGL" not in str(error):
        _remedy = "Install coaxcad again, in a new virtual environment"
    raise CoaxcadError(f"CadQuery does not load ({error}). {_remedy}.") from error
