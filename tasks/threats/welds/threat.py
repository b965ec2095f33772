"""Weld fatigue, as a threat."""

from collections.abc import Iterator

import pandas as pd

from tasks.runtime.chain import Chain
from tasks.runtime.locale import Locale
from tasks.runtime.plots import Figure, axis, curve, figure, pf_by_year
from tasks.runtime.refs import Tables
from tasks.runtime.sealed import Run, table_of
from tasks.threats.explaining import pairs, source_lines
from tasks.threats.interface import Threat
from tasks.threats.welds.stage import THREAT, welds


class Welds(Threat):
    name = THREAT
    items_table = "weld_items"
    programme_table = "weld_programme"
    covers_maop = True

    def assess(self, run: Chain, known: Tables) -> Tables:
        return run(welds, extent=known["extent"], features=known["features"]).tables

    def workings(self, run: Run, item: pd.Series) -> list[str]:
        figures = pairs(run.manifest["stages"]["welds"]["facts"])
        return [*source_lines(run, "welds", "welds"), f"da/dN = C ΔKᵐ: {figures}."]

    def charts(self, run: Run, say: Locale) -> Iterator[Figure]:
        if len(rows := table_of(run, "weld_fatigue")):
            series = {say("Whole line"): rows.pf_line, say("One crack"): rows.pf_crack}
            if (rows.pf_line_inspected < rows.pf_line).any():
                series[say("With the plan done")] = rows.pf_line_inspected
            yield pf_by_year("welds", say("Weld fatigue"), rows.year, series, say)
        if len(rows := table_of(run, "weld_detection")):
            traces = [curve(say.convert("size", rows.depth_mm), rows.pod, say("Chance of detection"))]
            yield figure(
                "detection",
                say("Crack detection"),
                traces,
                axis(say.titled("Depth", "size")),
                axis(say("Probability"), range=[0, 1.02]),
            )
