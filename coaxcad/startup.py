"""Start-up settings for a process that is coaxcad's own. A program that imports coaxcad is left as it is."""

import gc
import os
import sys
from types import ModuleType
from typing import Any


def tune_this_process() -> None:
    """Before numpy or the kernel loads."""
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # our matrices are small, and its threads only get in the way
    gc.set_threshold(100_000)  # loading the kernel makes a great many objects, and no garbage
    gc.callbacks.append(_spare_the_kernel)
    # OCP imports `vtk` only to see that it is installed. That loads every module of VTK, a quarter of the kernel's
    # loading time. CadQuery takes the few that it needs from `vtkmodules`.
    sys.modules.setdefault("vtk", ModuleType("vtk"))


def _spare_the_kernel(*_: Any) -> None:
    """Once it is loaded, the garbage collector need never search the kernel again. loky calls it every second."""
    if hasattr(sys.modules.get("cadquery"), "Assembly"):
        gc.freeze()
        gc.callbacks.remove(_spare_the_kernel)
