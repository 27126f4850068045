from dataclasses import asdict, dataclass
from functools import cached_property
from typing import Any

from coaxcad.calc.checks import Check, checks
from coaxcad.calc.choose import Resolved, resolve
from coaxcad.calc.electrical import Circuit, circuit
from coaxcad.calc.figures import Figures, figures
from coaxcad.design.schema import Design
from coaxcad.parts.part import Instance
from coaxcad.parts.placement import Item, count_items, place


@dataclass(frozen=True)
class Plan(Resolved):
    """All that is known about an instrument without the CAD kernel: the one source of every output."""

    circuit: Circuit
    figures: Figures
    checks: tuple[Check, ...]

    @cached_property
    def instances(self) -> tuple[Instance, ...]:
        return place(self.kit)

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
    resolved = resolve(design)
    model = circuit(resolved.design, resolved.kit)
    predicted = figures(resolved, model)
    return Plan(resolved.design, resolved.kit, resolved.reasons, model, predicted, checks(resolved, predicted))
