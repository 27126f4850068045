"""From a design to its plan: choices, then sizes, then figures, then checks."""

from dataclasses import asdict, dataclass
from functools import cached_property
from typing import Any

from coaxcad.calc.checks import Check, checks
from coaxcad.calc.electrical import Circuit, circuit
from coaxcad.calc.figures import Figures, figures
from coaxcad.calc.sizes import Sized, size_design
from coaxcad.design.schema import Design
from coaxcad.instrument.placement import Item, count_items, place
from coaxcad.parts.part import Instance


@dataclass(frozen=True)
class Plan(Sized):
    """All that is known about an instrument without the CAD kernel: the one source of every output."""

    circuit: Circuit
    figures: Figures
    checks: tuple[Check, ...]

    @cached_property
    def instances(self) -> tuple[Instance, ...]:
        return place(self.instrument)

    @cached_property
    def items(self) -> tuple[Item, ...]:
        return count_items(self.instances)

    @property
    def warnings(self) -> list[Check]:
        return [check for check in self.checks if check.level != "ok"]

    def results(self) -> dict[str, Any]:
        """The figures and checks, as JSON holds them."""
        numbers = {k: list(v) if isinstance(v, tuple) else v for k, v in asdict(self.figures).items()}
        return {**numbers, "checks": [asdict(check) for check in self.checks]}

    def report(self) -> dict[str, Any]:
        """What `calc --json` prints."""
        choices = [{"key": k, "value": self.design.value(k), "reason": why} for k, why in self.reasons.items()]
        return {**self.results(), "choices": choices}


def plan(design: Design) -> Plan:
    sized = size_design(design)
    model = circuit(sized.design, sized.instrument)
    predicted = figures(sized, model)
    return Plan(sized.design, sized.instrument, sized.reasons, model, predicted, checks(sized, predicted))
