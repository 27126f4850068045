"""Making every file that an earlier build has not already made, and sharing the work with the helper."""

import os
import sys
from collections.abc import Callable
from pathlib import Path

from coaxcad.calc.plan import Plan
from coaxcad.errors import WriteError
from coaxcad.package.helper import Helper
from coaxcad.package.ledger import Groundwork, Output


def make_outputs(
    plan: Plan, frame: Path, earlier: dict[str, Output], known: Groundwork, progress: Callable[[str], None]
) -> tuple[dict[str, Output], Groundwork]:
    paper, first_angle = plan.design.drawing.paper, plan.design.drawing.projection == "first"
    try:
        with Helper() as helper:
            # The helper does these while the kernel loads.
            early = {
                "frame": helper.submit("drafting.frame:read_frame", frame, paper, first_angle),
                "viewer": helper.submit("export.page:viewer"),
                "report": helper.submit("export.page:report", plan),
            }
            helper.submit("drafting.render:warm_up")
            if _worth_a_second_kernel(known):
                early["kernel"] = helper.submit("kernel.shelf:restock", {})
            progress("Loading CadQuery")
            from coaxcad.package.workshop import Workshop

            return Workshop(plan, earlier, helper, early, progress).make_all(known)
    except OSError as error:
        raise WriteError(f"Cannot work in the temporary folder: {error}. Make room there.") from error


def _worth_a_second_kernel(known: Groundwork) -> bool:
    """Only if all is still to be proved, and the helper can load its kernel while this process loads its own."""
    return not known.shapes and "cadquery" not in sys.modules and (os.cpu_count() or 1) > 1
