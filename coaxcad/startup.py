"""Start-up settings for a process that is coaxcad's own. A program that imports coaxcad is left as it is."""

import gc
import os
import sys
from types import ModuleType
from typing import Any

# CadQuery imports these for its viewers and its constraint solvers, which we never call. They are over a third of the
# time that it takes to load.
_UNUSED_VTK = ("CommonDataModel", "FiltersCore", "FiltersExtraction", "IOExport", "IOXML", "RenderingCore")
_UNUSED = ("vtk", "casadi", *(f"vtkmodules.vtk{name}" for name in _UNUSED_VTK))


class _LeftOut(ModuleType):
    """Gives an empty class for each name that is imported from it."""

    def __getattr__(self, name: str) -> type:
        if name.startswith("__"):
            raise AttributeError(name)
        return type(name, (), {})


def tune_this_process() -> None:
    """Before numpy or the kernel loads."""
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # our matrices are small, and its threads only get in the way
    gc.set_threshold(100_000)  # loading the kernel makes a great many objects, and no garbage
    gc.callbacks.append(_spare_the_kernel)
    for name in _UNUSED:
        sys.modules.setdefault(name, _LeftOut(name))


def _spare_the_kernel(*_: Any) -> None:
    """Once it is loaded, the garbage collector need never search the kernel again. loky calls it every second."""
    if hasattr(sys.modules.get("cadquery"), "Assembly"):
        gc.freeze()
        gc.callbacks.remove(_spare_the_kernel)
