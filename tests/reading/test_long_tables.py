"""Long tables take shorter ways, which must give the same answers."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from data_contracts.suites import Rule, apply_suite
from tasks.inspection.reading import numbers
from tasks.runtime.parquet import read_parquet, write_parquet

pytestmark = pytest.mark.real_suites


@given(
    st.sampled_from(".,").flatmap(
        lambda mark: st.lists(st.from_regex(rf"-?[0-9]{{0,4}}[{mark}]?[0-9]{{0,4}}", fullmatch=True), max_size=4)
    ),
    st.sampled_from(".,"),
)
def test_a_cell_reads_the_same_beside_a_word(cells, decimal):
    alone, beside = (numbers.parse(pd.Series(column, dtype="str"), decimal) for column in (cells, [*cells, "x"]))
    np.testing.assert_array_equal(alone, beside[:-1])


def test_a_long_suite_names_each_failing_row():
    frame = pd.DataFrame({"a": np.arange(60_000.0) % 7, "b": 1.0}, index=np.arange(60_000) + 5)
    frame.loc[[9, 50_000], "a"], frame.loc[[70, 71], "b"] = -1, np.nan
    rules = (Rule("a", "reject", "", 0, None), Rule("b", "reject", ""), Rule("a", "warn", "", None, 6))
    assert [outcome.failed for outcome in apply_suite(rules, frame)] == [[9, 50_000], [70, 71], []]


def test_a_run_is_read_whole_across_row_groups(tmp_path):
    frame = pd.DataFrame({"run": ["a"] * 300_000 + ["b"] * 300_000, "source_row": range(600_000), "reason": "blank"})
    path = write_parquet(tmp_path, "skipped_rows", frame)
    assert read_parquet(path, ["source_row"], run="b").source_row.tolist() == list(range(300_000, 600_000))


@pytest.mark.parametrize("first", ["-1.500", "1.500"])
def test_dots_that_group_thousands_prove_a_decimal_comma(first):
    assert numbers.decimal_marks(pd.Series([first, "12.500", "1.020.400"], dtype="str")) == {","}
