"""Reading and validating a line with no server, and nothing kept."""

import tempfile
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd

from data_contracts.line.model import Line
from tasks.hydraulics.route import ProfileFigures, read_profile
from tasks.inspection.growth.stage import lacks_growth
from tasks.inspection.ingest.stage import ingest
from tasks.inspection.plausibility import check_costs, check_growth, check_pressure, check_tolerance
from tasks.inspection.validate.measures import sized
from tasks.inspection.validate.stage import validate
from tasks.runtime.loading import load_line
from tasks.runtime.parquet import read_parquet
from tasks.runtime.pipe import hoop_stress, over_design_pressure, pipe_at
from tasks.runtime.stage import Figures, Job, Record, Ref, Stage, stage
from tasks.threats.conditions import unknown_model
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
def other_inputs(out: Stage, features: Ref | None) -> None:
    line = out.line
    pipe = pipe_at(line, np.array([-np.inf, *(section.start for section in line.sections)]))
    out.facts["pipe"] = pipe.assign(stress=hoop_stress(pipe)).iloc[0].to_dict()
    check_pressure(out, pipe)
    if over_design_pressure(pipe):
        out.warn("maop_over_design_pressure")
    if features:
        for run in line.inspections:
            rows = out.read(features, ["kind", "depth_mm", "wall_mm", "depth_tolerance_mm"], run=run.name)
            check_tolerance(out, run, rows[sized(rows)])
    check_growth(out)
    check_costs(out)
    if out.line.profile:
        read_profile(out, out.line.profile)
    if out.line.welds:
        load_blocks(out, out.line.welds)
        detection_curve(out, out.line.welds)
    for problem in filter(None, [unknown_model(out.line), lacks_growth(out.line)]):
        out.warn("run_will_stop", error=problem)


def check_line(path: Path) -> Check:
    line, _, inbox = load_line(path)
    with tempfile.TemporaryDirectory(prefix="pigrun-check-") as folder:
        job = Job(line, path, Path(folder))
        read = ingest(job)
        judged = validate(job, ingested=read.tables.get("ingested"), stop=False)
        records = [read, judged, other_inputs(job, features=judged.tables.get("features"))]
        records[-1].messages += [why.rated("warning") for why in inbox.held]
        tables = {name: read_parquet(ref.path) for record in records for name, ref in record.tables.items()}
    return Check(line, {record.name: record for record in records}, tables)
