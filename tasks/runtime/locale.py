"""A reader's language and units."""

import functools
import re
from pathlib import Path
from typing import Any, NamedTuple

import pandas as pd
import yaml

PACKAGES = Path(__file__).parents[1]

# For each kind of quantity: its unit, the factor from the tables' unit, and its decimals; metric, then US.
_UNITS = {
    "distance": (("m", 1.0, 2), ("ft", 1 / 0.3048, 1)),
    "axis": (("km", 1e-3, 2), ("mi", 1 / 1609.344, 2)),
    "size": (("mm", 1.0, 2), ("in", 1 / 25.4, 3)),
    "span": (("mm", 1.0, 0), ("in", 1 / 25.4, 2)),
    "rate": (("mm/yr", 1.0, 3), ("mil/yr", 1 / 0.0254, 1)),
    "pressure": (("bar", 10.0, 1), ("psi", 145.037738, 0)),
}


class _UsUnit(NamedTuple):
    name: str
    factor: float
    more_decimals: int


# For each unit that a message may give a quantity in.
_US_UNITS = {
    "m": _UsUnit("ft", 1 / 0.3048, 0),
    "km": _UsUnit("mi", 1 / 1.609344, 0),
    "mm": _UsUnit("in", 1 / 25.4, 2),
    "mm/yr": _UsUnit("mil/yr", 1 / 0.0254, -2),
    "m/s": _UsUnit("ft/s", 1 / 0.3048, 0),
    "W/m²/K": _UsUnit("Btu/h/ft²/°F", 0.1761102, 1),
}


def read_catalogue(path: Path) -> dict[str, Any]:
    return yaml.load(path.read_bytes(), getattr(yaml, "CBaseLoader", yaml.BaseLoader))


@functools.cache
def labels(language: str) -> dict[str, str]:
    """Keyed by their English. Any package may have a folder of them, named for the language."""
    paths = sorted(PACKAGES.glob(f"**/{language}/*.yaml")) if language != "en" else []
    return {key: text for path in paths for key, text in read_catalogue(path).items()}


class Locale:
    def __init__(self, language: str = "en", units: str = "metric") -> None:
        self.language, self.us = language, units == "us"

    def __call__(self, text: str, /, **values: Any) -> str:
        """A label or a word of pigrun's own, with its {fields} filled in."""
        text = labels(self.language).get(text, text)
        return text.format(**values) if values else text

    def unit(self, kind: str) -> str:
        return self(_UNITS[kind][self.us][0])

    def decimals(self, kind: str) -> int:
        return _UNITS[kind][self.us][2]

    def convert(self, kind: str, values: Any) -> Any:
        return values * _UNITS[kind][self.us][1]

    def titled(self, label: str, kind: str) -> str:
        return f"{self(label)} ({self.unit(kind)})"

    def number(self, value: Any, form: str = ",.0f") -> str:
        if pd.isna(value):
            return ""
        text = format(value, form).replace("inf", "∞")
        if self.language == "fr":
            return text.replace(",", "\u202f").replace(".", ",").replace("%", "\u00a0%")
        return text

    def amount(self, value: float, form: str, unit: str) -> tuple[str, str]:
        """A value that is given in a metric unit, and its unit, as this reader writes them."""
        if not self.us:
            return self.number(value, form), self(unit)
        us = _US_UNITS[unit]
        form = re.sub(r"\.(\d)f", lambda digits: f".{max(int(digits[1]) + us.more_decimals, 0)}f", form)
        return self.number(value * us.factor, form), self(us.name)

    def limit(self, kind: str, value: float) -> str:
        """With its unit, and rounded down."""
        decimals = self.decimals(kind)
        rounded = int(self.convert(kind, value) * 10**decimals + 1e-4) / 10**decimals
        return f"{self.number(rounded, f',.{decimals}f')} {self.unit(kind)}"


ENGLISH = Locale()
