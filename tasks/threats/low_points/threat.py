"""Corrosion at low points, as a threat."""

import pandas as pd

from tasks.runtime.chain import Chain
from tasks.runtime.refs import Tables
from tasks.runtime.sealed import Run, table_of
from tasks.threats.explaining import pairs, source_lines
from tasks.threats.interface import Threat
from tasks.threats.low_points.stage import THREAT, low_points


class LowPoints(Threat):
    name = THREAT
    items_table = "low_point_items"
    programme_table = "low_point_programme"

    def assess(self, run: Chain, known: Tables) -> Tables:
        return run(low_points, sites=known["sites"], hydraulics=known["hydraulics"]).tables

    def workings(self, run: Run, item: pd.Series) -> list[str]:
        lines = source_lines(run, "hydraulics", "internal_corrosion")
        risk = table_of(run, "low_point_risk", site_m=item.distance_m)
        for row in risk[risk.year == risk.year.max()].itertuples():
            product = f"{row.p_corrosion:.4g} × {row.p_accumulation:.4g}"
            lines.append(f"{row.scenario}, year {row.year}: P(corrosion) × P(accumulation) = {product}")
        sites = table_of(run, "sites", site_m=item.distance_m).dropna(axis=1)
        return lines + [f"Site: {pairs(site)}." for site in sites.to_dict("records")]
