"""What yearly targets would give, for a line that has none."""

import datetime
import tempfile
from pathlib import Path

from data_contracts.line.assessment import Reliability
from data_contracts.line.model import Line
from tasks.decision.plan.stage import plan
from tasks.runtime.chain import Chain
from tasks.runtime.messages import Message
from tasks.runtime.refs import Ref, Tables
from tasks.runtime.stage import Figures, Stage, stage
from tasks.threats.registry import assess_threats

_FOR_GAS = "annex_o"
_FOR_LIQUID = {"leak_per_km_year": 1e-3, "burst_per_km_year": 1e-3}


class TrialFigures(Figures):
    targets: str  # as a line file would give them
    firm_digs: int
    firm_cost: float
    next_inspection: datetime.date | None

    def message(self) -> Message:
        code = "targets_would_give" if self.next_inspection else "targets_would_give_uninspected"
        return Message(code, targets=self.targets, count=self.firm_digs, date=self.next_inspection)


@stage(figures=TrialFigures)
def targets_trial(out: Stage, known: Tables, pf_km: Ref | None) -> None:
    """Assess the threats and plan again under targets. Nothing else uses the result."""
    if out.line.reliability.targets:
        return out.skip("has_targets")
    if not pf_km:
        return out.skip("no_threat")
    targets = _FOR_GAS if out.line.product == "gas" else _FOR_LIQUID
    with tempfile.TemporaryDirectory(prefix="pigrun-trial-") as folder:
        run = Chain(out.job_for(_with_targets(out.line, targets), Path(folder)))
        planned = run(plan, threats=assess_threats(run, known), features=known["features"], extent=known["extent"])
    for record in run.records:
        out.record.files |= record.files
    assert planned.figures
    written = str(targets).replace("'", "")
    out.facts.update(planned.figures.model_dump(mode="json", include=set(TrialFigures.model_fields)), targets=written)
    out.tell("assumption", TrialFigures(**out.facts).message())


def _with_targets(line: Line, targets: str | dict[str, float]) -> Line:
    """Its findings count from the run, so that the result does not depend on the day."""
    stated = {key: getattr(line.reliability, key) for key in line.reliability.model_fields_set}
    reliability = Reliability.model_validate(stated | {"targets": targets})
    runs = tuple(run.model_copy(update={"discovered": run.discovered or run.date}) for run in line.inspections)
    return line.model_copy(update={"reliability": reliability, "inspections": runs})
