"""Yearly targets, for the line or for a section."""

from typing import Annotated, Any, Literal

from pydantic import BeforeValidator

from data_contracts.line.block import Block
from data_contracts.line.quantities import Fraction, Threshold


class Targets(Block):
    """For each kilometre and year. Beside a standard, the stricter of the two holds."""

    standard: Literal["annex_o"] | None = None
    leak_per_km_year: Threshold | None = None  # small leaks
    burst_per_km_year: Threshold | None = None  # large leaks and ruptures
    rupture_per_km_year: Threshold | None = None
    share: Fraction = 1  # of each target, for the threats that pigrun assesses
    weigh_large_leaks: bool = False


def _named(value: Any) -> Any:
    return {"standard": value} if isinstance(value, str) else value


NamedOrOwn = Annotated[Targets, BeforeValidator(_named, Literal["annex_o"] | Targets)]
