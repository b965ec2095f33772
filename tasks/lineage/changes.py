"""What differs between two runs, and which input or setting caused it."""

import datetime
import math
import re
from collections.abc import Collection, Iterator
from typing import Any

import pandas as pd

from tasks.decision.urgency import URGENT_YEAR, is_urgent
from tasks.runtime.dates import date_due
from tasks.runtime.messages import Message
from tasks.runtime.sealed import Run, is_intact, table_of

_FIGURES = {
    "verdict": ("answer",),
    "assess": ("anomalies", "already_repaired", "erf_over_1"),
    "dispositions": ("open",),
    "plan": (
        "year_zero",
        "first_year_over",
        "kilometres_over",
        "repairs",
        "digs",
        "firm_digs",
        "discounted_cost",
        "next_inspection",
    ),
    "outlook": ("latest_inspection_date",),
    "accumulation": ("sweeping_flow_fraction",),
    "soil": ("pf_line",),
    "welds": ("pf_line",),
}
_FIELDS = {"from": "start", "to": "end"}
_LISTED = 100


def _flat(value: Any, key: str = "") -> Iterator[tuple[str, Any]]:
    if isinstance(value, dict):
        for name, inner in value.items():
            yield from _flat(inner, f"{key}.{name}".lstrip("."))
    elif isinstance(value, list) and any(isinstance(item, dict) for item in value):
        for number, item in enumerate(value, 1):
            yield from _flat(item, f"{key}[{number}]")
    elif value != []:
        yield key, value


def _relative(run: Run, path: Any) -> Any:
    """Moving the line's folder changes nothing."""
    folder = run.manifest["line_file"].replace("\\", "/").rpartition("/")[0] + "/"
    return path.replace("\\", "/").removeprefix(folder) if isinstance(path, str) else path


def _same(a: Any, b: Any) -> bool:
    return math.isclose(a, b, rel_tol=1e-12) if isinstance(a, float) and isinstance(b, float) else a == b


def _differences(before: dict[str, Any], after: dict[str, Any], label: str) -> list[dict[str, Any]]:
    keys = [key for key in before | after if not _same(before.get(key), after.get(key))]
    return [{label: key, "before": before.get(key), "after": after.get(key)} for key in keys]


def compare(a: Run, b: Run, alike: Collection[str] = ()) -> dict[str, Any]:
    """From the two manifests alone. The tables in `alike` count as the same, whatever their hashes."""

    def each(pick: Any, label: str) -> list[dict[str, Any]]:
        return _differences(pick(a), pick(b), label)

    found: dict[str, Any] = {
        "inputs": each(lambda r: {_relative(r, f["path"]): f["sha256"] for f in r.manifest["inputs"]}, "file"),
        "settings": each(lambda r: {key: _relative(r, v) for key, v in _flat(r.manifest["settings"])}, "key"),
        "code": each(lambda r: {"pigrun's source": r.manifest["source_sha256"], **r.manifest["versions"]}, "name"),
        "figures": each(_figures, "figure"),
    }
    empty: dict[str, Any] = {"inputs": {}, "outputs": {}, "settings_read": []}
    found["stages"] = {}
    for name in b.manifest["stages"] | a.manifest["stages"]:
        old, new = (run.manifest["stages"].get(name, empty) for run in (a, b))
        if tables := [
            change["table"]
            for change in _differences(old["outputs"], new["outputs"], "table")
            if change["table"] not in alike
        ]:
            was, now = ({_relative(run, k): v for k, v in s["inputs"].items()} for run, s in ((a, old), (b, new)))
            inputs = [change["input"] for change in _differences(was, now, "input") if change["input"] not in alike]
            keys = {*old["settings_read"], *new["settings_read"]}
            direct = [c["key"] for c in found["settings"] if _was_read(c["key"], keys)]
            # A changed table passes on the causes of the stage that wrote it.
            writers = {table: stage for stage in found["stages"].values() for table in stage["tables"]}
            causes = [cause for item in inputs for cause in (writers[item]["causes"] if item in writers else [item])]
            causes = ["the code"] * bool(found["code"]) + causes + direct
            found["stages"][name] = {"tables": tables, "causes": list(dict.fromkeys(causes)) or ["the code"]}
    return found


def _was_read(key: str, read: set[str]) -> bool:
    """The key itself, or the nearest enclosing one of which no part was read, as with a mapping."""
    parts = [_FIELDS.get(part, part) for part in re.sub(r"\[\d+\]", ".*", key).split(".")]
    for size in range(len(parts), 0, -1):
        if (prefix := ".".join(parts[:size])) in read:
            return size == len(parts) or not any(other.startswith(f"{prefix}.") for other in read)
    return False


def _figures(run: Run) -> dict[str, Any]:
    facts = {name: stage["facts"] for name, stage in run.manifest["stages"].items()}
    return {f"{stage}.{key}": facts.get(stage, {}).get(key) for stage, keys in _FIGURES.items() for key in keys}


def _urgent(run: Run) -> pd.DataFrame:
    """What needs a dig at once, whether or not the budget and the crew allow one."""
    rows = table_of(
        run, "repairs", ["anomaly_id", "source_row", "distance_m", "due_year", "due_date", "reason", "dig_id"]
    )
    parts = [rows[is_urgent(rows, lambda day: day <= run.as_of) & rows.dig_id.notna()]]
    late = table_of(run, "late_repairs", ["group_id", "distance_m", "reason", "required_year"])
    zero = datetime.date.fromisoformat(run.manifest["year_zero"])
    dates = {year: date_due(zero, year) for year in late.required_year.unique()}
    needed = late.assign(due_year=late.required_year, due_date=late.required_year.map(dates))
    if len(late := late[is_urgent(needed, lambda day: day <= run.as_of)]):
        anomalies = table_of(run, "anomalies", ["anomaly_id", "source_row", "distance_m", "group_id"])
        others = late[~late.group_id.isin(anomalies.group_id)]  # such as dents
        members = pd.concat(
            [anomalies.merge(late.drop(columns="distance_m")), others.assign(anomaly_id=others.group_id)]
        )
        parts.append(members.assign(reason=members.reason + " (not planned in time)"))
    pf = table_of(run, "pf_km", ["km", "year"], over_after_repairs=True)
    if len(left := pf.km[pf.year == URGENT_YEAR]):
        reason = "over its threshold (not planned in time)"
        parts.append(pd.DataFrame({"anomaly_id": left.map("km {}".format), "distance_m": left * 1e3, "reason": reason}))
    return pd.concat(parts, ignore_index=True).drop_duplicates(["anomaly_id", "distance_m"])


def _export_hash(run: Run, name: str | None) -> str | None:
    ingest = run.manifest["stages"]["ingest"]
    export = ingest["facts"].get(name, {})
    read = [f"{part.get('file')}/" for part in (export, *export.get("further_parts", []))]  # each may lie in an archive
    return (
        " ".join(
            sha256 for path, sha256 in ingest["inputs"].items() if any(file.startswith(f"{path}/") for file in read)
        )
        or None
    )


def _across_a_pig_run(a: Run, b: Run) -> pd.DataFrame | None:
    """The matches from the anomalies of `a` to those of `b`. None if both end with the same pig run."""
    then, now = ((run.manifest["settings"]["inspections"] or [{"name": None}])[-1]["name"] for run in (a, b))
    if then == now:
        return None
    pairs = table_of(b, "matches", ["run_a", "source_row_a", "run_b", "source_row_b", "confidence"])
    same_export = _export_hash(a, then) == _export_hash(b, then)  # else its rows may have moved
    return pairs[(pairs.run_a == then) & (pairs.run_b == now) & same_export]


def _renamed(a: Run, b: Run) -> dict[str, str]:
    """For each anomaly of `a` that a later pig run found again, its label in `b`, by its label in `a`."""
    if (pairs := _across_a_pig_run(a, b)) is None or pairs.empty:
        return {}
    old, new = (table_of(run, "anomalies", ["source_row", "anomaly_id", "distance_m"]) for run in (a, b))
    old = old[old.source_row.isin(table_of(a, "repairs", ["source_row"]).source_row)]
    pairs = pairs.sort_values("confidence", kind="stable")  # the surest comes last, and stands
    old_labels = pairs.merge(old, left_on="source_row_a", right_on="source_row").assign(label=_labels)
    both = old_labels[["label", "source_row_b"]].merge(new, left_on="source_row_b", right_on="source_row")
    return dict(zip(both.label, _labels(both), strict=True))


def _labels(rows: pd.DataFrame) -> list[str]:
    return [f"{name} at {at:.0f} m" for name, at in zip(rows.anomaly_id, rows.distance_m, strict=True)]


def newly_urgent(previous: Run | None, run: Run) -> dict[str, Any]:
    """Repairs due at once that were not before. After a new pig run, anomalies are followed through the matches."""
    rows = _urgent(run)
    read = ("repairs", "late_repairs", "pf_km", "anomalies")
    if (
        len(rows)
        and previous
        and all(
            is_intact(previous, file) for name in read if (file := f"{name}.parquet") in previous.manifest["outputs"]
        )
    ):
        old = _urgent(previous)
        known = set(zip(old.anomaly_id, old.distance_m.round(), strict=True))
        same = pd.Series(
            [key in known for key in zip(rows.anomaly_id, rows.distance_m.round(), strict=True)], rows.index
        )
        if (pairs := _across_a_pig_run(previous, run)) is not None:
            followed = pairs.source_row_b[pairs.source_row_a.isin(old.source_row)]
            same = (same & rows.source_row.isna()) | rows.source_row.isin(followed)
        rows = rows[~same]
    return {"count": len(rows), "first": rows[:_LISTED][["anomaly_id", "distance_m", "reason"]].to_dict("records")}


def plan_changes(a: Run, b: Run) -> dict[str, Any]:
    """Kilometres whose Pf at the horizon differs, the largest change first, and repairs whose due date does.

    After a new pig run, a repair goes by the name that its anomaly has there.
    """

    def pf(run: Run) -> dict[Any, float]:
        return table_of(run, "pf_km", ["km", "pf"]).groupby("km").pf.last().to_dict()

    def due(run: Run, renamed: dict[str, str]) -> dict[str, str]:
        """Of several repairs under one label, the soonest."""
        rows = table_of(run, "repairs", ["anomaly_id", "distance_m", "due_date"])
        dates: dict[str, str] = {}
        for label, date in zip(_labels(rows), map(str, rows.due_date), strict=True):
            label = renamed.get(label, label)
            dates[label] = min(dates.get(label, date), date)
        return dates

    kilometres = sorted(_differences(pf(a), pf(b), "km"), key=lambda c: -abs((c["after"] or 0) - (c["before"] or 0)))
    return {"kilometres": kilometres, "repairs": _differences(due(a, _renamed(a, b)), due(b, {}), "repair")}


def in_words(found: dict[str, Any], limit: int | None = None) -> list[Message]:
    """A comparison, as messages. `limit` is on the settings listed."""
    files = [_file_change(change) for change in found["inputs"]]
    settings = [Message("setting_changed", key=change["key"], **_values(change)) for change in found["settings"]]
    if limit and len(settings) > limit:
        settings[limit:] = [Message("more_settings", count=len(settings) - limit)]
    names = [Message("word", word=change["name"]) for change in found["code"]]
    code = [Message("code_changed", names=names)] if names else []
    figures = [
        Message("figure_changed", figure=re.sub("[._]", " ", change["figure"]).capitalize(), **_values(change))
        for change in found["figures"]
    ]
    return [*files, *settings, *code, *figures]


def _file_change(change: dict[str, Any]) -> Message:
    if not change["before"]:
        return Message("file_added", file=change["file"])
    return Message("file_changed" if change["after"] else "file_removed", file=change["file"])


def _values(change: dict[str, Any]) -> dict[str, Message | str]:
    def shown(value: Any) -> Message | str:
        if isinstance(value, float):
            return Message("whole_number" if abs(value) >= 1e5 else "number", value=value)
        return Message("word", word="none") if value in (None, "") else str(value)

    return {"before": shown(change["before"]), "after": shown(change["after"])}
