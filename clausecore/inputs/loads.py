"""A load as the user gives it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any, cast

import attrs
import numpy as np

from clausecore import units
from clausecore.errors import Fault
from clausecore.inputs import fields
from clausecore.inputs.fields import entry, quantity
from clausecore.inputs.keys import field_at, with_values
from clausecore.units import Quantity

#: Kinds that are load cases as they stand, with the level of each.
DIRECT = {"factored": "strength", "service": "service"}
#: Characteristic kinds whose entries may act together.
TOGETHER = ("dead", "live", "crane", "erection")
#: Characteristic kinds whose entries are alternatives, with the senses in which each acts.
ALTERNATIVES = {"wind": (1,), "seismic": (1, -1), "accidental": (1,)}

#: The symbol that each key has in formulas.
SYMBOLS = {"axial": "N", "shear": "V", "shear_x": "H", "moment": "M_0", "eccentricity": "e", "overhang": "a"}
FORCES = ("axial", "shear", "shear_x", "moment")
LEVERS = ("eccentricity", "overhang")


def _signed(unit: str, about: str) -> Any:
    return entry(quantity(unit, signed=True, arrays=True), about)


def _read_name(given: Any) -> str | Sequence[str]:
    # A tuple or an array names the cases of array loads. A file can give neither.
    if isinstance(given, tuple | np.ndarray):
        return cast("Sequence[str]", given)
    return tuple(given) if isinstance(given, list) else str(fields.TEXT.read(given))


@attrs.frozen(kw_only=True)
class Load:
    """One load, or with Pint arrays as values one load for each element."""

    name: str | Sequence[str] | None = entry(attrs.evolve(fields.TEXT, read=_read_name), "Name of the load")
    kind: str = entry(
        fields.choice([*DIRECT, *TOGETHER, *ALTERNATIVES], {"imposed": "live", "earthquake": "seismic"}),
        "A factored or service load case, or a characteristic action that the code combines",
        "factored",
    )
    axial: Quantity | None = _signed(units.FORCE, "Axial force, tension positive")
    shear: Quantity | None = _signed(units.FORCE, "Vertical force, downward positive")
    shear_x: Quantity | None = _signed(units.FORCE, "Horizontal force")
    moment: Quantity | None = _signed(units.MOMENT, "Applied moment")
    eccentricity: Quantity | None = _signed(units.LENGTH, "Eccentricity of the vertical force")
    overhang: Quantity | None = _signed(units.LENGTH, "Vertical force's distance beyond the nearest line")

    def values(self) -> dict[str, Any]:
        """What is given, by key, in N and mm."""
        return {key: given.magnitude for key in SYMBOLS if (given := getattr(self, key)) is not None}

    def size(self) -> int:
        return max((len(value) for value in self.values().values() if type(value) is not float), default=1)

    def name_at(self, index: int) -> str | None:
        if self.name is None or isinstance(self.name, str):
            return f"{self.name} {index + 1}" if self.name and self.size() > 1 else self.name
        return str(self.name[index])

    def at(self, index: int) -> Load:
        """One element of an array load."""
        values = {
            key: fields.measured(float(given.magnitude[index]), field_at(Load, key).metadata["reader"].unit)
            for key in SYMBOLS
            if (given := getattr(self, key)) is not None and type(given.magnitude) is not float
        }
        single: Load = with_values(self, {**values, "name": self.name_at(index)})
        return single

    def each(self) -> Iterator[Load]:
        if isinstance(self.name, str | None) and all(type(v) is float for v in self.values().values()):
            yield self
        else:
            yield from map(self.at, range(self.size()))

    def times(self, factor: float) -> Load:
        forces = {key: given * factor for key in FORCES if (given := getattr(self, key)) is not None}
        return attrs.evolve(self, **forces)

    def faults(self, path: str) -> Iterator[Fault]:
        values = self.values()
        sizes = {len(value) for value in values.values() if type(value) is not float}
        if not isinstance(self.name, str | None):
            sizes = (sizes or {1}) | {len(self.name)}
        if len(sizes) > 1:
            yield Fault(path, "has arrays of different lengths; give each key one value for each case")
        if not any(key in values for key in FORCES):
            yield Fault(path, f"has no load; give one of {', '.join(FORCES)}")
        if all(key in values for key in LEVERS):
            yield Fault(f"{path}.overhang", "says the same as eccentricity; give one of the two")
        for key in LEVERS:
            if key in values and "shear" not in values and np.any(values[key]):
                yield Fault(
                    f"{path}.{key}", "is the lever of shear, which is not given; give shear or moment"
                )
