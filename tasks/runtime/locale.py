"""A report's language and units."""

import functools
from pathlib import Path
from typing import Any

import pandas as pd
import yaml

from tasks.report.messages import translate

# For each kind of quantity: its unit, the factor from the tables' unit, and its decimals; metric, then US.
_UNITS = {
    "distance": (("m", 1.0, 2), ("ft", 1 / 0.3048, 1)),
    "axis": (("km", 1e-3, 2), ("mi", 1 / 1609.344, 2)),
    "size": (("mm", 1.0, 2), ("in", 1 / 25.4, 3)),
    "span": (("mm", 1.0, 0), ("in", 1 / 25.4, 2)),
    "rate": (("mm/yr", 1.0, 3), ("mil/yr", 1 / 0.0254, 1)),
    "pressure": (("bar", 10.0, 1), ("psi", 145.037738, 0)),
}


@functools.cache
def _catalogue(language: str) -> dict[str, str]:
    """Labels, keyed by their English."""
    paths = sorted(
        path for path in (Path(__file__).parents[1] / "report" / language).glob("*.yaml") if path.stem != "messages"
    )
    return {key: text for path in paths for key, text in yaml.load(path.read_bytes(), yaml.BaseLoader).items()}


class Locale:
    def __init__(self, language: str = "en", units: str = "metric") -> None:
        self.language, self.us = language, units == "us"

    def __call__(self, text: str, /, **values: Any) -> str:
        """One of the report's own labels or sentences, with its {fields} filled in."""
        text = _catalogue(self.language).get(text, text)
        return text.format(**values) if values else text

    def message(self, text: str) -> str:
        """A sentence that a stage wrote: a warning, an assumption or a reason."""
        return translate(text, self.language)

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
        return text.replace(",", "\u202f").replace(".", ",") if self.language == "fr" else text

    def limit(self, kind: str, value: float) -> str:
        """With its unit, and rounded down."""
        scale = 10 ** self.decimals(kind)
        return f"{self.number(int(self.convert(kind, value) * scale + 1e-4) / scale, f',.{self.decimals(kind)}f')} {self.unit(kind)}"
