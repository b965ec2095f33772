"""Which of the features that pigrun does not assess were assessed elsewhere."""

import pandas as pd

from data_contracts.tables import column_names
from tasks.decision.dispositions.records import read_dispositions
from tasks.runtime.messages import Message
from tasks.runtime.phrases import some_rows
from tasks.runtime.stage import Figures, Ref, Stage, Tables, stage
from tasks.threats.registry import THREATS

_OF_A_FEATURE = ["run", "source_row", "kind", "distance_m", "reason", "reason_message"]
_OF_A_RECORD = ["assessed_by", "assessed_on", "reference", "disposition_row"]


class DispositionsFigures(Figures):
    features: int  # that pigrun does not assess
    open: int  # of those, with no disposition


@stage("to_dispose", "dispositions", figures=DispositionsFigures)
def dispositions(out: Stage, threats: Tables, features: Ref | None) -> None:
    """Gather what each threat leaves unassessed, and set the engineer's dispositions against it."""
    if not features:
        return out.skip("no_inspections")
    left = _unassessed(out, threats, features)
    settled = pd.DataFrame(columns=_OF_A_RECORD)
    if source := out.line.dispositions:
        records = read_dispositions(out, source, left)
        records["accepted"] = records.reason.isna()
        about = left[["run", "source_row", "kind", "distance_m"]].reindex(records.feature).reset_index(drop=True)
        out.write("dispositions", records.join(about))
        settled = _standing(records).set_index("feature")[_OF_A_RECORD]
        _report(out, records, len(settled))
    left = left.join(settled)
    out.write("to_dispose", left)
    out.facts.update(features=len(left), open=len(left) - len(settled))


def _unassessed(out: Stage, threats: Tables, features: Ref) -> pd.DataFrame:
    """A table that names no run is of the last."""
    last, parts = out.line.inspections[-1].name, []
    for name in (name for threat in THREATS for name in threat.not_assessed_tables):
        if table := threats[name]:
            rows = out.read(table)
            parts.append((rows if "run" in column_names(name) else rows.assign(run=last))[_OF_A_FEATURE])
    left = pd.concat(parts, ignore_index=True).drop_duplicates(["run", "source_row"])
    names = pd.DataFrame(columns=["run", "source_row", "feature_id", "event"])
    if len(left):
        names = out.read(features, list(names), source_row=left.source_row.unique().tolist())
    return left.merge(names.astype(left.dtypes[:2].to_dict()), on=["run", "source_row"], how="left")


def _standing(records: pd.DataFrame) -> pd.DataFrame:
    """The last word on each feature, if it settles it. A doubt of the same day, or of no day, outweighs."""
    said = records[(records.feature >= 0) & (records.accepted | (records.reason == Message("disposition_not_final")))]
    order = said.assign(day=pd.to_datetime(said.assessed_on)).sort_values(["day", "accepted"], ascending=[True, False])
    last = order.drop_duplicates("feature", keep="last")
    return last[last.accepted]


def _report(out: Stage, records: pd.DataFrame, settled: int) -> None:
    if settled:
        out.assume("features_disposed", count=settled)
    title = Message("word", word="Dispositions")
    for reason, rows in records[~records.accepted].groupby("reason", sort=False):
        if reason != Message("disposition_blank"):  # the workbook's sheet may be filled in by degrees
            out.tell("warning", reason.about(Message("rows_of", source=title, rows=some_rows(rows.disposition_row))))
