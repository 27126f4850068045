"""From a design to its plan: choices, then sizes, then figures, then checks and their remedies."""

from dataclasses import asdict, dataclass
from functools import cached_property
from typing import Any

from coaxcad.calc.acceptance import AcceptanceTest, acceptance_tests
from coaxcad.calc.checks import (
    Finding,
    formula_range,
    line_findings,
    mechanical_findings,
    probe_findings,
    warning_codes,
)
from coaxcad.calc.electrical import Circuit, circuit
from coaxcad.calc.equipment import Equipment, equipment
from coaxcad.calc.figures import Figures, figures
from coaxcad.calc.matched_load import MatchedLoad, matched_load
from coaxcad.calc.remedies import remedies
from coaxcad.calc.sizes import Sized, size_design
from coaxcad.design.schema import Design
from coaxcad.instrument.item_numbers import keep_numbers
from coaxcad.instrument.placement import Item, count_items, place
from coaxcad.instrument.stack_up import StackUp
from coaxcad.instrument.stack_ups import stack_ups
from coaxcad.parts.part import Instance


@dataclass(frozen=True)
class Check:
    code: str
    level: str  # "ok", "warning" or "error"
    message: str  # a warning's ends with its remedy


@dataclass(frozen=True)
class Plan(Sized):
    """All that is known about an instrument without the CAD kernel: the one source of every output.

    What a sweep does not print is worked out only when it is asked for.
    """

    circuit: Circuit
    matched_load: MatchedLoad
    figures: Figures

    @cached_property
    def instances(self) -> tuple[Instance, ...]:
        return place(self.instrument)

    @cached_property
    def items(self) -> tuple[Item, ...]:
        return keep_numbers(count_items(self.instances), self.design.history.item_numbers)

    @cached_property
    def stack_ups(self) -> tuple[StackUp, ...]:
        return stack_ups(self.instrument)

    @cached_property
    def findings(self) -> tuple[Finding, ...]:
        return (
            *line_findings(self, self.figures, self.matched_load),
            *probe_findings(self, self.figures),
            *mechanical_findings(self, self.figures, self.stack_ups),
            formula_range(self, self.circuit),
            *(Finding("design-file", 1, warning) for warning in self.design.warnings),
        )

    @property
    def warning_codes(self) -> list[str]:
        """These need no search for remedies."""
        return warning_codes(self.findings)

    @cached_property
    def checks(self) -> tuple[Check, ...]:
        advice = remedies(self.design, self.findings, lambda changed: plan(changed).findings)
        return tuple(
            Check(finding.code, "ok" if finding.passed else "warning", f"{finding.text} {remedy}".rstrip())
            for finding, remedy in zip(self.findings, advice, strict=True)
            if finding.shown
        )

    @property
    def warnings(self) -> list[Check]:
        return [check for check in self.checks if check.level != "ok"]

    @cached_property
    def acceptance(self) -> tuple[AcceptanceTest, ...]:
        return acceptance_tests(self.design, self.circuit, self.figures, self.matched_load)

    @property
    def equipment(self) -> tuple[Equipment, ...]:
        return equipment(self.design, self.figures, self.acceptance)

    def results(self) -> dict[str, Any]:
        """The figures and checks, as JSON holds them."""
        return {
            **{key: list(value) if isinstance(value, tuple) else value for key, value in asdict(self.figures).items()},
            "acceptance": [asdict(test) for test in self.acceptance],
            "stack_ups": [chain.report() for chain in self.stack_ups],
            "checks": [asdict(check) for check in self.checks],
        }

    def report(self) -> dict[str, Any]:
        """What `calc --json` prints."""
        choices = [{"key": k, "value": self.design.value(k), "reason": why} for k, why in self.reasons.items()]
        return {**self.results(), "choices": choices}


def plan(design: Design) -> Plan:
    return evaluate(size_design(design))


def evaluate(sized: Sized) -> Plan:
    model = circuit(sized.instrument)
    matched = matched_load(sized.design, model)
    return Plan(sized.design, sized.instrument, sized.reasons, model, matched, figures(sized, model, matched))
