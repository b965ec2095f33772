"""Unlisted corrosion, as a threat. No dig removes it: only the next inspection can find it."""

import pandas as pd

from tasks.runtime.chain import Chain
from tasks.runtime.refs import Tables
from tasks.runtime.sealed import Run, table_of
from tasks.threats.interface import Threat
from tasks.threats.unlisted.stage import THREAT, unlisted


class Unlisted(Threat):
    name = THREAT
    items_table = "unlisted_items"
    covers_maop = True
    repairable = False

    def assess(self, run: Chain, known: Tables) -> Tables:
        tables = {name: known[name] for name in ("unlisted_pits", "anomalies", "extent")}
        return run(unlisted, **tables).tables

    def workings(self, run: Run, item: pd.Series) -> list[str]:
        pits = table_of(run, "unlisted_pits").iloc[[0, -1]]
        lines = [
            f"In the whole line, in year {row.year}: {row.reaches_0:,.0f} pits that the last run did not list; "
            f"{row.reaches_40:.3g} of them at 40 % or more, and {row.reaches_80:.3g} at 80 %."
            for row in pits.itertuples()
        ]
        return [*lines, "This kilometre takes a share by its listed anomalies and its length. Pf = 1 - exp(-failures)."]
