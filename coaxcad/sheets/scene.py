from dataclasses import dataclass

from coaxcad.parts.part import Instance


@dataclass(frozen=True)
class Scene:
    """The subject of a view."""

    instances: tuple[Instance, ...]
    tapped: bool = True  # a part's own drawing shows its threads as drilled, with thin lines
