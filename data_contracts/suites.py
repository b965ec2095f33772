"""Great Expectations suites for what users bring. Each rule names what is wrong, and what follows from it."""

import functools
import os
import threading
from collections.abc import Sequence
from typing import Any, Literal, NamedTuple

import numpy as np
import pandas as pd

from data_contracts import limits
from data_contracts.tables import ContractError


class Rule(NamedTuple):
    """A column that must lie in a range. Nulls pass, unless the rule has no range: then they fail."""

    column: str
    action: Literal["reject", "warn", "stop"]
    code: str  # for a tally's rule, that of the message that says what is wrong
    low: float | None = None
    high: float | None = None
    message: str = ""  # for a profile's rule, the text of the error


class Outcome(NamedTuple):
    rule: Rule
    expectation: str
    failed: list[int]  # the frame's index


_TINY = 1e-9
_LONG = 50_000  # rows

# One row for each feature. Columns are null where their rule does not apply.
TALLY_ROWS = (
    Rule("distance_m", "reject", "distance_missing"),
    Rule("distance_m", "reject", "distance_off_line", -1000, limits.LINE_LENGTH_KM * 1000),
    Rule("needed_depth_mm", "reject", "depth_missing"),
    Rule("needed_length_mm", "reject", "length_missing"),
    Rule("depth_of_wall", "reject", "depth_negative", 0, None),
    Rule("depth_of_wall", "reject", "depth_over_wall", None, 1 + _TINY),
    Rule("anomaly_length_mm", "reject", "length_not_positive", _TINY, None),
    Rule("anomaly_length_m", "reject", "length_too_great", None, 100),
    Rule("anomaly_wall_mm", "reject", "wall_too_thin", 1, None),
    Rule("wall_of_diameter", "reject", "wall_too_thick", None, 0.25),
    Rule("anomaly_smys_mpa", "reject", "smys_not_steel", 100, 1200),
    Rule("tolerance_of_wall", "reject", "tolerance_over_wall", None, 1),
    Rule("wall_of_nominal", "warn", "odd_wall", 0.5, 2),
    Rule("anomaly_width_mm", "warn", "width_negative", 0, None),
    Rule("joint_length_m", "warn", "long_joint", None, 30),
    Rule("past_the_end_m", "warn", "distance_past_end", None, 0),
)

# One row for a whole tally: medians that show a slip of units, or a contradiction.
TALLY_WHOLE = (
    Rule("wall_of_nominal", "stop", "wall_unit_slip", 0.2, 5),
    Rule("wall_of_nominal", "warn", "wall_differs", 0.93, 1.07),
    Rule("diameter_of_nominal", "warn", "diameter_differs", 0.97, 1.03),
    Rule("maop_of_nominal", "warn", "maop_differs", 0.98, 1.02),
    Rule("even_joints_off_40_ft", "stop", "feet_and_metres", 0.08, None),
    Rule("weld_spacing_m", "warn", "odd_weld_spacing", 5, 26),
    Rule("spacing_of_joint_length", "warn", "joint_length_differs", 0.8, 1.25),
    Rule("deepest_of_wall", "warn", "all_shallow", 0.04, None),
    Rule("length_mm", "warn", "odd_lengths", 4, 2000),
    Rule("anomalies_per_m", "warn", "dense_anomalies", None, 3),
    Rule("extent_of_length", "warn", "tally_length_differs", 0.9, 1.1),
    Rule("extent_of_previous", "warn", "run_lengths_differ", 0.7, 1.4),
    Rule("depth_of_previous", "warn", "run_depths_differ", 1 / 4, 4),
    Rule("joint_numbers_rising", "warn", "joint_numbers_fall", 0.5, None),
)

PROFILE_ROWS = (
    Rule(
        "elevation_m", "stop", "elevation_off_earth", -11_000, 9_000,
        "the elevation is not on Earth. Check its unit.",
    ),
    Rule(
        "distance_m", "stop", "profile_off_line", -1e6, limits.LINE_LENGTH_KM * 1000,
        "the distance is far off the line. Check its unit.",
    ),
    Rule(
        "slope", "stop", "profile_too_steep", -1, 1,
        "the line rises or falls by more than its own length. Check both units.",
    ),
)  # fmt: skip

_LOCK = threading.Lock()  # the context is shared by the whole process


@functools.cache
def _batches() -> tuple[Any, Any]:
    os.environ["GX_ANALYTICS_ENABLED"] = "false"
    import great_expectations as gx  # slow to import
    from great_expectations.data_context.types.base import (
        DataContextConfig,
        InMemoryStoreBackendDefaults,
        ProgressBarsConfig,
    )

    config = DataContextConfig(
        store_backend_defaults=InMemoryStoreBackendDefaults(init_temp_docs_sites=False),
        analytics_enabled=False,
        progress_bars=ProgressBarsConfig(globally=False),
    )
    context = gx.get_context(project_config=config, mode="ephemeral")
    asset = context.data_sources.add_pandas("pigrun").add_dataframe_asset("table")
    return gx, asset.add_batch_definition_whole_dataframe("whole")


def apply_suite(rules: tuple[Rule, ...], frame: pd.DataFrame) -> list[Outcome]:
    """Run the rules, and say which rows broke each."""
    if len(frame) < _LONG:
        return _outcomes(rules, frame)

    def of_a_column(column: str) -> list[Outcome]:
        """Great Expectations copies its whole frame for each rule, so it gets one column's distinct values."""
        values = frame[column].astype(float)
        distinct = pd.DataFrame({column: values.unique()})
        outcomes = _outcomes(tuple(rule for rule in rules if rule.column == column), distinct)
        failing = (values.isin(distinct[column][each.failed]) if each.failed else slice(0) for each in outcomes)
        return [each._replace(failed=frame.index[rows].tolist()) for each, rows in zip(outcomes, failing, strict=True)]

    columns = dict.fromkeys(rule.column for rule in rules)
    found = {outcome.rule: outcome for column in columns for outcome in of_a_column(column)}
    return [found[rule] for rule in rules]


def apply_to_each(rules: tuple[Rule, ...], frames: Sequence[pd.DataFrame]) -> list[list[Outcome]]:
    """As `apply_suite` on each frame. They are checked together, since each call takes long to set up."""
    together = apply_suite(rules, pd.concat(frames, ignore_index=True))
    found, first = [], 0
    for frame in frames:
        own = []
        for outcome in together:
            rows = np.array(outcome.failed, int) - first
            own.append(outcome._replace(failed=frame.index[rows[(rows >= 0) & (rows < len(frame))]].tolist()))
        found.append(own)
        first += len(frame)
    return found


def _outcomes(rules: tuple[Rule, ...], frame: pd.DataFrame) -> list[Outcome]:
    with _LOCK:
        gx, batches = _batches()
        expectations = [
            gx.expectations.ExpectColumnValuesToNotBeNull(column=rule.column, meta={"rule": number})
            if rule.low is None and rule.high is None
            else gx.expectations.ExpectColumnValuesToBeBetween(
                column=rule.column, min_value=rule.low, max_value=rule.high, meta={"rule": number}
            )
            for number, rule in enumerate(rules)
        ]
        report = batches.get_batch(batch_parameters={"dataframe": frame.astype(float)}).validate(
            gx.ExpectationSuite("pigrun", expectations=expectations),
            result_format={"result_format": "COMPLETE", "return_unexpected_index_query": False},
        )
    results = {result.expectation_config.meta["rule"]: result for result in report.results}
    outcomes = []
    for number, rule in enumerate(rules):
        failed = results[number].result.get("unexpected_index_list") or []
        # A check that could not run fails with no rows, and raises nothing.
        if len(failed) != results[number].result.get("unexpected_count"):
            raise ContractError(f"The rule on {rule.column} could not be checked: {results[number].exception_info}")
        outcomes.append(Outcome(rule, results[number].expectation_config.type, failed))
    return outcomes


def prepare() -> None:
    """Do the slow start-up now, while there is something else to wait for."""
    with _LOCK:
        _batches()
