"""A threat is one module, and one line in a list."""

import numpy as np
import pandas as pd
import pytest
from lines import HEADER, stored, write_line

import pigrun
from engine.pf.inputs import Pf
from tasks.runtime.messages import Message, wordings
from tasks.runtime.plots import pf_by_year
from tasks.runtime.sealed import table_of
from tasks.runtime.stage import Figures, stage
from tasks.threats.interface import Threat
from tasks.threats.items import item_table
from tasks.threats.registry import THREATS

WORDINGS = {
    "slope_moves": {
        "en": ["A slope moves at {at:.0f m}.", "Survey it."],
        "fr": ["Un versant bouge à {at:.0f m}.", "Faites-en le relevé."],
    },
    "valve_on_slope": {"en": "a valve on a slope", "fr": "une vanne sur un versant"},
}


class SlopeFigures(Figures):
    slopes: int


@stage("slope_items", "slope_not_assessed", figures=SlopeFigures)
def slopes(out, features):
    rows = pd.DataFrame({"item_id": ["slope at 1500 m"], "distance_m": 1500.0, "from_m": 1450.0, "to_m": 1550.0})
    burst = 4e-4 * np.arange(out.line.reliability.horizon_years + 1.0)[None]
    items = rows.assign(threat="landslide", action="anchor", cost=70_000.0)
    out.write("slope_items", item_table(items, Pf(0 * burst, burst)))
    valves = out.read(features, kind="valve")
    out.write("slope_not_assessed", valves.assign(reason=Message("valve_on_slope"), metal_loss_assessed=False))
    out.warn("slope_moves", at=1500)
    out.facts["slopes"] = 1


class Landslide(Threat):
    name = "landslide"
    items_table = "slope_items"
    not_assessed_tables = ("slope_not_assessed",)

    def assess(self, run, known):
        return run(slopes, features=known["features"]).tables

    def workings(self, run, item):
        return ["Pf rises by 4e-4 a year."]

    def charts(self, run, say):
        rows = table_of(run, self.items_table)
        yield pf_by_year("slope", "Creep of the slope", rows.year, {"Slope": rows.pf_burst}, say)


def test_a_new_threat_reaches_pf_the_plan_explain_the_verdict_and_the_page(tmp_path, monkeypatch):
    for code, wording in WORDINGS.items():
        monkeypatch.setitem(wordings(), code, wording)
    keys = {"growth": {"mean": "0.02 mm/yr", "sd": "0.01 mm/yr"}, "as_of": "2024-06-30", "report": {"language": "fr"}}
    path = write_line(tmp_path, HEADER + "100,pit,10,30\n1520,valve,,\n1900,pit,10,30\n", **keys)
    THREATS.append(Landslide())
    try:
        result = stored(path, tmp_path / "out")
        explained = dict(pigrun.explain(result.run_dir, km=1))
    finally:
        THREATS.pop()

    assert result.pf_km.query("km == 1").pf.to_numpy() == pytest.approx(4e-4 * np.arange(11), abs=1e-9)
    assert set(result.pf_threats.threat) == {"inspected_corrosion", "landslide"}
    # 1.2e-3 in year 3 is the first over the threshold of 1e-3.
    assert result.digs[["threat", "method", "due_year", "cost"]].values.tolist() == [["landslide", "anchor", 3, 70_000]]
    assert explained["Slope at 1500 m"][0] == "Pf rises by 4e-4 a year."
    assert (result.verdict.answer, result.to_dispose.reason.item()) == ("not_shown", "a valve on a slope")
    page = (result.run_dir / "report.html").read_text(encoding="utf-8")
    shown = ("Creep of the slope", "<td>landslide</td>", "Un versant bouge à 1500 m.", "une vanne sur un versant")
    assert [text for text in shown if text not in page] == []
