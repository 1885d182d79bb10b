"""What a census returns for each graph."""

from dataclasses import dataclass, fields
from typing import Any


@dataclass(repr=False, slots=True)
class CensusResult:
    """What a census found for one graph. ``census`` describes the fields."""

    index: Any
    graph: Any
    gonality: Any = None
    subdivided_gonality: Any = None
    sequence: Any = None
    certificate: Any = None
    classes: Any = None
    lower: Any = None
    upper: Any = None
    sequence_bounds: Any = None
    error: str | None = None
    genus: Any = None
    clifford_index: Any = None
    scramble_number: Any = None
    screewidth: Any = None
    metric_gonality: Any = None

    def __setstate__(self, state: tuple[None, dict[str, Any]]) -> None:
        """A result that an older release saved lacks the later fields."""
        for field in fields(self):
            setattr(self, field.name, state[1].get(field.name))

    def __repr__(self) -> str:
        values = {field.name: getattr(self, field.name) for field in fields(self)}
        shown = [f"{name}={value!r}" for name, value in values.items() if value is not None]
        return f"CensusResult({', '.join(shown)})"
