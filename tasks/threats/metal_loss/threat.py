"""Listed metal loss, as a threat. Its items are the groups of unrepaired anomalies."""

from collections.abc import Iterator

import numpy as np

from engine.threads import side_by_side
from tasks.runtime.chain import Chain
from tasks.runtime.locale import Locale
from tasks.runtime.plots import Figure
from tasks.runtime.refs import Tables
from tasks.runtime.sealed import Run
from tasks.runtime.stage import Stage
from tasks.threats.explaining import Sections
from tasks.threats.interface import Threat
from tasks.threats.items import COLUMNS, Items, Repairs
from tasks.threats.metal_loss.assess import assess
from tasks.threats.metal_loss.charts import weibull
from tasks.threats.metal_loss.explain import explain_anomaly, explain_kilometre
from tasks.threats.metal_loss.life import life
from tasks.threats.metal_loss.members import read_group_pf
from tasks.threats.metal_loss.reliability import reliability
from tasks.threats.metal_loss.repairs import AnomalyRepairs
from tasks.threats.metal_loss.sighting import sighting_of


class MetalLoss(Threat):
    name = "inspected_corrosion"
    covers_maop = True
    not_assessed_tables = ("other_not_assessed", "unmatched")

    def assess(self, run: Chain, known: Tables) -> Tables:
        forecast = {name: known[name] for name in ("forecast", "forecast_curves")}
        rated = run(
            assess,
            features=known["features"],
            observations=known["observations"],
            matches=known["matches"],
            changes=known["changes"],
            alignment=known["alignment"],
            rates=known["rates"],
            repair_ledger=known["repair_ledger"],
            flaws=known["flaws"],
            **forecast,
        )
        run(life, anomalies=rated["anomalies"])
        pf = run(
            reliability,
            anomalies=rated["anomalies"],
            groups=rated["groups"],
            hydraulics=known["hydraulics"],
            **forecast,
        )
        return {**rated.tables, **pf.tables, **forecast}

    def items(self, out: Stage, tables: Tables) -> Items | None:
        anomalies, groups, pf_anomaly = tables["anomalies"], tables["groups"], tables["pf_anomaly"]
        if not anomalies or not groups or not pf_anomaly:
            return None
        rows = out.read(
            groups, ["group_id", "lead_row", "km", "distance_m", "from_m", "to_m", "deepest", "rupture_share"]
        )
        pf = read_group_pf(out, pf_anomaly, rows)
        rows = rows.assign(item_id=rows.group_id, threat=self.name, action=None, cost=np.nan)
        return Items(rows[COLUMNS], pf, pf)

    def repairs(self, out: Stage, tables: Tables, items: Items) -> Repairs:
        anomalies, groups, pf_inputs = tables["anomalies"], tables["groups"], tables["pf_inputs"]
        assert anomalies and groups and pf_inputs
        rows = out.read(groups)
        sighting, members = side_by_side(
            lambda: sighting_of(out, pf_inputs, tables["forecast"], rows), lambda: out.read(anomalies)
        )
        return AnomalyRepairs(out, members.assign(threat=self.name), rows, items, sighting)

    def explain_kilometre(self, run: Run, km: int) -> Sections:
        return explain_kilometre(run, km)

    def explain(self, run: Run, name: str) -> Sections:
        return explain_anomaly(run, name)

    def charts(self, run: Run, say: Locale) -> Iterator[Figure]:
        return weibull(run, say)
