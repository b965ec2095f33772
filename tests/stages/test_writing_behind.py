"""A stage may start while the last one's tables are still being written."""

import threading
import time

import pandas as pd
import pytest
from lines import HEADER, write_line

from data_contracts.tables import ContractError
from tasks.runtime import refs
from tasks.runtime.archive import file_hash
from tasks.runtime.chain import Chain
from tasks.runtime.loading import load_line
from tasks.runtime.stage import Figures, Job, stage

ROWS = {"run": ["a", "b", "a", "c"], "source_row": [1, 2, 3, 4], "reason": ["blank", "note", "title", "note"]}


@pytest.fixture
def job(tmp_path):
    return Job(load_line(write_line(tmp_path, HEADER)).line, tmp_path / "line.yaml", tmp_path)


@pytest.fixture
def slow_disk(monkeypatch):
    """No table is written until the event is set."""
    ready, store = threading.Event(), refs.store
    monkeypatch.setattr(refs, "store", lambda *arguments: ready.wait(60) and store(*arguments))
    yield ready
    ready.set()


@stage("skipped_rows", figures=Figures)
def writer(out, rows=ROWS):
    """It changes its frame once the table is made, and before that is stored."""
    frame = pd.DataFrame(rows)
    out.write("skipped_rows", frame)
    time.sleep(0.1)
    frame.loc[0, "source_row"] = 99


@pytest.mark.parametrize(
    ("equal", "expected"),
    [({}, [1, 2, 3, 4]), ({"run": "a"}, [1, 3]), ({"run": ["b", "a"]}, [1, 2, 3]), ({"run": "z"}, [])],
)
def test_a_table_reads_the_same_from_memory_and_from_disk(job, slow_disk, equal, expected):
    with job.writing_behind():
        table = Chain(job)(writer)["skipped_rows"]
        early = table.read(["source_row", "reason"], **equal)
        assert not table.path.exists()
        slow_disk.set()
    assert early.source_row.tolist() == expected
    pd.testing.assert_frame_equal(early, table.read(["source_row", "reason"], **equal))
    assert table.sha256 == file_hash(table.path)


def test_a_table_that_cannot_be_written_fails_the_chain(job, monkeypatch):
    def full(table, path):
        raise OSError("No space left on device")

    monkeypatch.setattr(refs, "store", full)
    with pytest.raises(OSError, match="No space"), job.writing_behind():
        Chain(job)(writer)


def test_a_table_that_breaks_its_schema_fails_its_own_stage(job):
    with pytest.raises(ContractError, match="source_row"), job.writing_behind():
        Chain(job)(writer, rows=ROWS | {"source_row": [1, None, 3, 4]})
        pytest.fail("The stage ended well.")


def test_branches_keep_their_order_whichever_ends_first(job):
    second_ended = threading.Event()

    @stage(figures=Figures)
    def first(out):
        second_ended.wait(2)

    @stage(figures=Figures)
    def second(out):
        second_ended.set()

    run = Chain(job)
    run.side_by_side(lambda run: run(first), lambda run: run(second))
    assert [record.name for record in run.records] == ["first", "second"]
