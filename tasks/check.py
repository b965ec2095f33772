"""Reading and validating a line with no server, and nothing kept."""

import tempfile
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd

from data_contracts.line.model import Line
from tasks.decision.dispositions.records import check_dispositions
from tasks.hydraulics.flows import read_flow_history
from tasks.hydraulics.route import ProfileFigures, read_profile
from tasks.inspection.crew.reading import is_dig_list
from tasks.inspection.growth.stage import lacks_growth, read_rates
from tasks.inspection.ingest.stage import ingest
from tasks.inspection.ledger.log import read_log
from tasks.inspection.plausibility import check_costs, check_growth, check_pressure
from tasks.inspection.sizing.stage import sizing
from tasks.inspection.validate.stage import validate
from tasks.runtime.loading import load_line
from tasks.runtime.parquet import read_parquet
from tasks.runtime.pipe import hoop_stress, over_design_pressure, pipe_at
from tasks.runtime.refs import Ref
from tasks.runtime.stage import Figures, Job, Record, Stage, stage
from tasks.threats.conditions import unknown_model
from tasks.threats.metal_loss.pressures import measured_effective_area
from tasks.threats.pressure_cycles import read_cycles
from tasks.threats.welds.detection import TrialsFigures, detection_curve
from tasks.threats.welds.loads import load_blocks


@dataclass
class Check:
    line: Line
    records: dict[str, Record]
    tables: dict[str, pd.DataFrame]


class OtherInputsFigures(Figures):
    pipe: dict[str, float]
    profile: ProfileFigures | None = None
    trials: TrialsFigures | None = None


@stage(figures=OtherInputsFigures)
def other_inputs(out: Stage, observations: Ref | None) -> None:
    line = out.line
    pipe = pipe_at(line, np.array([-np.inf, *(section.start for section in line.sections)]))
    out.facts["pipe"] = pipe.assign(stress=hoop_stress(pipe)).iloc[0].to_dict()
    check_pressure(out, pipe)
    if over_design_pressure(pipe):
        out.warn("maop_over_design_pressure")
    if observations:
        _read_tables_of_the_anomalies(out, observations)
    if line.growth.rates_file:
        read_rates(out, line.growth.rates_file)
    if line.accumulation.flow_history:
        read_flow_history(out, line.accumulation.flow_history)
    check_growth(out)
    check_costs(out)
    if out.line.profile:
        read_profile(out, out.line.profile)
    if line.cracks.pressure_history:
        read_cycles(out, line.cracks.pressure_history)
    if out.line.welds:
        load_blocks(out, out.line.welds)
        detection_curve(out, out.line.welds)
    for problem in filter(None, [unknown_model(out.line), lacks_growth(out.line)]):
        out.warn("run_will_stop", error=problem)


def _read_tables_of_the_anomalies(out: Stage, observations: Ref) -> None:
    line = out.line
    if line.repair_log and not is_dig_list(out, line.repair_log):
        read_log(out, line.repair_log)
    if line.dispositions:
        check_dispositions(out, line.dispositions)
    anomalies = out.read(observations, run=line.inspections[-1].name)
    pipe = pipe_at(line, anomalies.distance_m.to_numpy())
    measured_effective_area(
        out, anomalies.assign(diameter_mm=pipe.diameter_mm, smys_mpa=anomalies.smys_mpa.fillna(pipe.smys_mpa))
    )


def check_line(path: Path) -> Check:
    loaded = load_line(path)
    line = loaded.line
    with tempfile.TemporaryDirectory(prefix="pigrun-check-") as folder:
        job = Job(line, path, Path(folder))
        read = ingest(job)
        judged = validate(job, ingested=read.tables.get("ingested"), stop=False)
        sized = sizing(job, features=None if judged.facts.get("stops") else judged.tables.get("features"))
        records = [read, judged, sized, other_inputs(job, observations=sized.tables.get("observations"))]
        records[-1].messages += loaded.warnings()
        tables = {name: read_parquet(ref.path) for record in records for name, ref in record.tables.items()}
    return Check(line, {record.name: record for record in records}, tables)
