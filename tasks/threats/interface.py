"""All that the rest of pigrun knows of a threat."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from typing import ClassVar, NamedTuple

import pandas as pd

from tasks.runtime.chain import Chain
from tasks.runtime.locale import Locale
from tasks.runtime.plots import Figure
from tasks.runtime.refs import Tables
from tasks.runtime.sealed import Run, table_of
from tasks.runtime.stage import Stage
from tasks.threats.explaining import Sections, by_year, repair_lines
from tasks.threats.items import Items, Repairs


class Listing(NamedTuple):
    """A table of a threat's own features, for the page, the workbook and the dig sheets."""

    title: str
    table: str
    columns: tuple[str, ...]  # to show


class Threat(ABC):
    """A threat runs its own stages, which give its messages. The defaults suit one that writes an `item_table`."""

    name: ClassVar[str]  # as in pf_threats
    items_table: ClassVar[str]  # ends in _items
    programme_table: ClassVar[str | None] = None  # work that takes no dig; ends in _programme
    not_assessed_tables: ClassVar[tuple[str, ...]] = ()  # features that it cannot judge; each ends in _not_assessed
    gaps_table: ClassVar[str | None] = None  # features that never reach the rules, for want of data
    listing: ClassVar[Listing | None] = None
    has_pf: ClassVar[bool] = True  # if not, only rules call for its repairs
    repairable: ClassVar[bool] = True  # if not, it limits the time to the next inspection
    covers_maop: ClassVar[bool] = (
        False  # True if its Pf does not rest on the operating pressure, or the outlook tests it
    )

    @abstractmethod
    def assess(self, run: Chain, known: Tables) -> Tables:
        """Run its stages on the tables written so far. The methods below get those that it returns."""

    def items(self, out: Stage, tables: Tables) -> Items | None:
        """None where it was not assessed."""
        if not (table := tables[self.items_table]):
            return None
        return Items.from_table(out.read(table), out.line.reliability.horizon_years + 1)

    def repairs(self, out: Stage, tables: Tables, items: Items) -> Repairs:
        return Repairs(items)

    def conclude(self, run: Chain, known: Tables) -> Tables:
        """Run the stages that need the plan. `known` has every table so far."""
        return {}

    def explain_kilometre(self, run: Run, km: int) -> Sections:
        names = table_of(run, self.items_table, ["item_id"], km=km).item_id.unique()
        return [section for name in names for section in self.explain(run, name)]

    def explain(self, run: Run, name: str) -> Sections:
        """Empty unless it has an item of that name."""
        if (rows := table_of(run, self.items_table, item_id=name)).empty:
            return []
        pf = f"Pf by year: {by_year(rows.pf_leak + rows.pf_burst)}"
        return [(name.capitalize(), [*self.workings(run, rows.iloc[0]), pf, *repair_lines(run, name)])]

    def workings(self, run: Run, item: pd.Series) -> list[str]:
        """How that item's Pf was reached."""
        return []

    def charts(self, run: Run, say: Locale) -> Iterator[Figure]:
        """None where the run has no data for them."""
        return iter(())
