"""Great Expectations suites for what users bring. Each rule says what is wrong, and what follows from it."""

import functools
import os
import threading
from typing import Any, Literal, NamedTuple

import numpy as np
import pandas as pd

from data_contracts import limits
from data_contracts.tables import ContractError


class Rule(NamedTuple):
    """A column that must lie in a range. Nulls pass, unless the rule has no range: then they fail."""

    column: str
    action: Literal["reject", "warn", "stop"]
    message: str  # for a rule on a whole table, {} stands for the value
    low: float | None = None
    high: float | None = None


class Outcome(NamedTuple):
    rule: Rule
    expectation: str
    failed: list[int]  # the frame's index


_TINY = 1e-9
_LONG = 50_000  # rows

# One row for each feature. Columns are null where their rule does not apply.
TALLY_ROWS = (
    Rule("distance_m", "reject", "the distance is missing"),
    Rule("distance_m", "reject", "the distance is far off the line", -1000, limits.LINE_LENGTH_KM * 1000),
    Rule("needed_depth_mm", "reject", "metal loss with no depth"),
    Rule("needed_length_mm", "reject", "metal loss with no length"),
    Rule("depth_of_wall", "reject", "the depth is negative", 0, None),
    Rule("depth_of_wall", "reject", "the depth exceeds the wall", None, 1 + _TINY),
    Rule("anomaly_length_mm", "reject", "the length is zero or negative", _TINY, None),
    Rule("anomaly_length_mm", "reject", "the length is over 100 m", None, 100_000),
    Rule("anomaly_wall_mm", "reject", "the wall is under 1 mm", 1, None),
    Rule("wall_of_diameter", "reject", "the wall is over a quarter of the diameter", None, 0.25),
    Rule("anomaly_smys_mpa", "reject", "the SMYS is not that of a steel (100 to 1,200 MPa)", 100, 1200),
    Rule("tolerance_of_wall", "reject", "the depth tolerance exceeds the wall", None, 1),
    Rule("wall_of_nominal", "warn", "the wall is under half, or over twice, the line file's", 0.5, 2),
    Rule("anomaly_width_mm", "warn", "the width is negative", 0, None),
    Rule("joint_length_m", "warn", "the joint is longer than 30 m", None, 30),
    Rule("past_the_end_m", "warn", "the distance is beyond the line's length", None, 0),
)

_UNIT = "Check that column's unit, and set it under `units:`."

# One row for a whole tally: medians that show a slip of units, or a contradiction.
TALLY_WHOLE = (
    Rule("wall_of_nominal", "stop", f"the wall is typically {{:.3g}} times the line file's. {_UNIT}", 0.2, 5),
    Rule(
        "wall_of_nominal", "warn",
        "the wall is typically {:.2f} times the line file's. The tally's is used: check both.", 0.93, 1.07,
    ),
    Rule(
        "diameter_of_nominal", "warn",
        "the diameter is typically {:.2f} times the line file's. The line file's is used: check both.", 0.97, 1.03,
    ),
    Rule(
        "maop_of_nominal", "warn",
        "the vendor's MAOP is {:.2f} times the line file's. The line file's is used: check both.", 0.98, 1.02,
    ),
    Rule(
        "even_joints_off_40_ft", "stop",
        f"girth welds lie about 40 m or 3.7 m apart, as when feet and metres are confused. {_UNIT}", 0.08, None,
    ),
    Rule("weld_spacing_m", "warn", f"girth welds typically lie {{:.1f}} m apart, an unusual joint. {_UNIT}", 5, 26),
    Rule(
        "spacing_of_joint_length", "warn",
        "girth welds lie {:.2f} times the given joint length apart. Check the units of both columns.", 0.8, 1.25,
    ),
    Rule("deepest_of_wall", "warn", f"the deepest anomaly is only {{:.1%}} of the wall. {_UNIT}", 0.04, None),
    Rule("length_mm", "warn", f"anomalies are typically {{:.3g}} mm long. {_UNIT}", 4, 2000),
    Rule("anomalies_per_m", "warn", f"there are {{:.0f}} anomalies a metre, as when km are read as m. {_UNIT}", None, 3),
    Rule(
        "extent_of_length", "warn",
        f"the tally covers {{:.2f}} times the line's length. {_UNIT} Pipe that it does not cover counts as clean.",
        0.9, 1.1,
    ),
    Rule(
        "extent_of_previous", "warn",
        f"the tally covers {{:.2f}} times the distance of the run before. If both cover one line: {_UNIT}", 0.7, 1.4,
    ),
    Rule(
        "depth_of_previous", "warn",
        f"depths are typically {{:.2g}} times those of the run before. {_UNIT}", 1 / 4, 4,
    ),
    Rule(
        "joint_numbers_rising", "warn",
        "joint numbers fall as distance rises. If the pig ran against the flow, set `reversed: true`.", 0.5, None,
    ),
)  # fmt: skip

PROFILE_ROWS = (
    Rule("elevation_m", "stop", "the elevation is not on Earth. Check its unit.", -11_000, 9_000),
    Rule(
        "distance_m",
        "stop",
        "the distance is far off the line. Check its unit.",
        -1e6,
        limits.LINE_LENGTH_KM * 1000,
    ),
    Rule("slope", "stop", "the line rises or falls by more than its own length. Check both units.", -1, 1),
)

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
    # Great Expectations copies its whole frame for each rule, so it gets the distinct values of one column at a time.
    found = {}
    for column in dict.fromkeys(rule.column for rule in rules):
        codes, distinct = pd.factorize(frame[column].astype(float), use_na_sentinel=False)
        own = tuple(rule for rule in rules if rule.column == column)
        for outcome in _outcomes(own, pd.DataFrame({column: distinct})):
            found[outcome.rule] = outcome._replace(failed=frame.index[np.isin(codes, outcome.failed)].tolist())
    return [found[rule] for rule in rules]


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
