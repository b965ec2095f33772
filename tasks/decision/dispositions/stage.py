"""Which of the features that pigrun does not assess were assessed elsewhere."""

import pandas as pd

from data_contracts.tables import column_names
from tasks.decision.dispositions.records import read_dispositions
from tasks.runtime.messages import Message
from tasks.runtime.phrases import some_rows
from tasks.runtime.refs import Ref, Tables
from tasks.runtime.stage import Figures, Stage, stage
from tasks.threats.registry import THREATS

_OF_A_FEATURE = ["run", "source_row", "kind", "distance_m", "reason", "reason_message"]
_OF_A_RECORD = ["assessed_by", "assessed_on", "reference", "disposition_row"]


class DispositionsFigures(Figures):
    features: int  # that pigrun does not assess
    open: int  # of those, with no disposition


@stage("not_assessed", "to_dispose", "dispositions", figures=DispositionsFigures)
def dispositions(out: Stage, threats: Tables, features: Ref | None) -> None:
    """Gather what each threat leaves unassessed, and set the engineer's dispositions against it."""
    if not features:
        return out.skip("no_inspections")
    gathered = _gathered(out, threats)
    of_the_last = gathered[gathered.run == out.line.inspections[-1].name]
    out.write("not_assessed", of_the_last.sort_values("distance_m", kind="stable"))
    left = _named(out, _with_those_judged_here(out, gathered, threats), features)
    settled, objected = pd.DataFrame(columns=_OF_A_RECORD), pd.Series()
    if source := out.line.dispositions:
        records = read_dispositions(out, source, left)
        records["accepted"] = records.reason.isna()
        about = left[["run", "source_row", "kind", "distance_m"]].reindex(records.feature).reset_index(drop=True)
        out.write("dispositions", records.join(about))
        last_words = _last_words(records)
        settled = last_words[last_words.accepted].set_index("feature")[_OF_A_RECORD]
        objected = last_words.feature[~last_words.accepted]
        _report(out, records, int(left.needs_one[settled.index].sum()))
    left = left[left.needs_one | left.index.isin(objected)].join(settled)
    out.write("to_dispose", left)
    out.facts.update(features=len(left), open=int(left.disposition_row.isna().sum()))


def _gathered(out: Stage, threats: Tables) -> pd.DataFrame:
    tables = [table for threat in THREATS for name in threat.not_assessed_tables if (table := threats[name])]
    rows = pd.concat([out.read(table) for table in tables], ignore_index=True).reindex(
        columns=column_names("not_assessed")
    )
    return rows.assign(metal_loss_assessed=rows.metal_loss_assessed.fillna(False).astype(bool))


def _with_those_judged_here(out: Stage, gathered: pd.DataFrame, threats: Tables) -> pd.DataFrame:
    """A dent that pigrun clears needs no disposition, but an engineer may still object to it."""
    why, parts = Message("engineer_objects"), [gathered[_OF_A_FEATURE].assign(needs_one=True)]
    for table in (threats[threat.listing.table] for threat in THREATS if threat.listing):
        if table:
            rows = out.read(table, ["run", "source_row", "kind", "distance_m"], repaired=False)
            parts.append(rows.assign(reason=str(why), reason_message=why.json, needs_one=False))
    return pd.concat(parts, ignore_index=True).drop_duplicates(["run", "source_row"])


def _named(out: Stage, left: pd.DataFrame, features: Ref) -> pd.DataFrame:
    names = pd.DataFrame(columns=["run", "source_row", "feature_id", "event"])
    if len(left):
        names = out.read(features, list(names), source_row=left.source_row.unique().tolist())
    return left.merge(names.astype(left.dtypes[:2].to_dict()), on=["run", "source_row"], how="left")


def _last_words(records: pd.DataFrame) -> pd.DataFrame:
    """The last word on each feature. A doubt of the same day, or of no day, outweighs."""
    said = records[(records.feature >= 0) & (records.accepted | (records.reason == Message("disposition_not_final")))]
    order = said.assign(day=pd.to_datetime(said.assessed_on)).sort_values(["day", "accepted"], ascending=[True, False])
    return order.drop_duplicates("feature", keep="last")


def _report(out: Stage, records: pd.DataFrame, settled: int) -> None:
    if settled:
        out.assume("features_disposed", count=settled)
    title = Message("word", word="Dispositions")
    for reason, rows in records[~records.accepted].groupby("reason", sort=False):
        if reason != Message("disposition_blank"):  # the workbook's sheet may be filled in by degrees
            out.tell("warning", reason.about(Message("rows_of", source=title, rows=some_rows(rows.disposition_row))))
