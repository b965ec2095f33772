"""Soil corrosion, as a threat."""

from collections.abc import Iterator

import pandas as pd

from tasks.runtime.chain import Chain
from tasks.runtime.locale import Locale
from tasks.runtime.plots import PF_FLOOR, Figure, axis, curve, figure, pf_axis, pf_by_year
from tasks.runtime.refs import Tables
from tasks.runtime.sealed import Run, table_of
from tasks.threats.explaining import pairs, source_lines
from tasks.threats.interface import Threat
from tasks.threats.soil.correlation import correlation
from tasks.threats.soil.stage import THREAT, soil


class Soil(Threat):
    name = THREAT
    items_table = "soil_items"

    def assess(self, run: Chain, known: Tables) -> Tables:
        seen = run(correlation, anomalies=known["anomalies"], groups=known["groups"], pf_anomaly=known["pf_anomaly"])
        modelled = run(
            soil, extent=known["extent"], hydraulics=known["hydraulics"], soil_estimate=seen["soil_estimate"]
        )
        return modelled.tables

    def workings(self, run: Run, item: pd.Series) -> list[str]:
        lines = source_lines(run, "soil", "soil_corrosion")
        for zone in run.manifest["stages"]["soil"]["facts"]["zones"]:
            if zone["from_km"] < item.to_m / 1000 and zone["to_km"] > item.from_m / 1000:
                lines.append(f"d = k Tⁿ, in the zone: {pairs(zone)}.")
        return lines

    def charts(self, run: Run, say: Locale) -> Iterator[Figure]:
        if len(whole := table_of(run, "soil_line")):
            zones = sorted(
                table_of(run, "soil_zones").groupby(["from_km", "to_km", "soil"]), key=lambda zone: -zone[1].pf.max()
            )
            series = {say("Whole line"): whole.pf}
            for (start, end, kind), rows in zones[:6]:
                ends = "–".join(say.number(say.convert("axis", 1000 * km), ".4g") for km in (start, end))
                series[f"{say(kind.replace('_', ' '))}, {ends} {say.unit('axis')}"] = rows.pf
            yield pf_by_year(
                "soil", say("Soil corrosion"), whole.year, series, say, say("The six worst zones.") * (len(zones) > 6)
            )
            rows = table_of(run, "soil_sweeps", sweep="correlation_length", year=whole.year.max())
            labels = [say.number(say.convert("distance", length)) for length in rows.correlation_length_m]
            x = axis(say.titled("Correlation length", "distance"), tickvals=list(range(len(rows))), ticktext=labels)
            traces = [curve(range(len(rows)), rows.pf.clip(lower=PF_FLOOR), say("Whole line"), mode="lines+markers")]
            yield figure(
                "soil-sweep",
                say("Effect of the soil's correlation"),
                traces,
                x,
                pf_axis(say("Pf at the horizon"), rows.pf),
            )
