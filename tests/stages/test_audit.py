"""What an auditor is shown, after each way of altering a line's history."""

import json
import shutil

import openpyxl
import pandas as pd
import pyarrow.parquet as pq
import pytest
from lines import HEADER, stored, write_line
from typer.testing import CliRunner

import pigrun
from flows.chain import run_plainly
from pigrun.cli.commands import app
from tasks.assessment import Asked, assess_into
from tasks.lineage.pruned import record_pruning
from tasks.lineage.signing import make_keys, public_key
from tasks.network.members import Member
from tasks.network.ranking import write_network
from tasks.runtime.archive import file_hash
from tasks.runtime.loading import load_line
from tasks.runtime.run_folder import results_folder
from tasks.runtime.sealed import read_run, seal

TALLY = HEADER + "100,pit,85,30\n900,pit,86,30\n"
KEYS = {"reliability": {"targets": "annex_o", "horizon_years": 2}, "as_of": "2025-06-01"}


@pytest.fixture(scope="module")
def history(tmp_path_factory):
    """Two runs of one inspection, then three of the next. Each is signed."""
    folder = tmp_path_factory.mktemp("history")
    make_keys(folder / "key")
    for number, date in enumerate(["2023-01-01"] * 2 + ["2024-01-01"] * 3):
        path = write_line(folder, TALLY, run={"date": date}, report={"units": ("us", "metric")[number % 2]}, **KEYS)
        pigrun.sign(stored(path, folder / "out").run_dir, folder / "key")
    return folder


@pytest.fixture
def runs(history, tmp_path):
    shutil.copytree(history / "out", tmp_path / "out")
    return sorted((tmp_path / "out/test").glob("2*"))


def seal_again(folder, thoroughly=True, edit=lambda manifest: None):
    manifest = json.loads((folder / "manifest.json").read_text(encoding="utf-8"))
    for stage in manifest["stages"].values() if thoroughly else ():
        stage["outputs"] = {name: file_hash(folder / f"{name}.parquet") for name in stage["outputs"]}
    edit(manifest)
    seal(folder, {key: value for key, value in manifest.items() if key not in ("seal", "outputs", "format_version")})


def drop_a_dig(folder):
    pd.read_parquet(folder / "digs.parquet")[1:].to_parquet(folder / "digs.parquet")


def differences(folder):
    return [name for name, outcome in pigrun.replay(folder).items() if outcome != "identical"]


@pytest.mark.slow
@pytest.mark.parametrize("thoroughly", [False, True])
def test_replay_reads_the_tables_themselves(runs, thoroughly):
    drop_a_dig(runs[-1])
    seal_again(runs[-1], thoroughly)
    assert pigrun.replay(runs[-1])["digs"] == "different"
    assert pigrun.verify(runs[-1]) == ([] if thoroughly else ["altered, and sealed again: digs.parquet"])


@pytest.mark.slow
def test_replay_finds_an_edited_verdict_page_and_workbook(runs):
    assert differences(runs[-1]) == []
    page = runs[-1] / "report.html"
    page.write_text(page.read_text(encoding="utf-8").replace("Not until repairs are done", "Yes"), encoding="utf-8")
    book = openpyxl.load_workbook(runs[-1] / "dig_list.xlsx")
    book["Digs"].delete_rows(2)
    book.save(runs[-1] / "dig_list.xlsx")
    seal_again(runs[-1])
    assert sorted(differences(runs[-1])) == ["dig_list.xlsx", "report.html"]
    seal_again(runs[0], edit=lambda manifest: manifest["verdict"].update(answer="yes"))
    assert differences(runs[0]) == ["manifest.json"]


def test_a_whole_history_verifies_from_a_run_a_line_or_all_results(history, runs):
    for folder in (runs[1], runs[0].parent, runs[0].parents[1]):
        assert pigrun.verify(folder, chain=True, public_key=history / "key.pub") == []


CHANGES = {
    "deleted": (shutil.rmtree, "missing, with no record of pruning"),
    "edited": (drop_a_dig, "altered: digs.parquet"),
    "sealed again": (lambda folder: (drop_a_dig(folder), seal_again(folder)), "not the one that"),
    "with no manifest": (lambda folder: (folder / "manifest.json").unlink(), "manifest.json"),
}


@pytest.mark.parametrize("change", CHANGES)
def test_a_change_to_an_earlier_run_is_found(runs, change):
    alter, expected = CHANGES[change]
    alter(runs[2])
    (by_the_chain,) = pigrun.verify(runs[-1], chain=True)
    (by_the_next,) = pigrun.verify(runs[3])
    for text in (by_the_chain, by_the_next):
        assert runs[2].name in text
        assert expected in text


def test_a_run_that_was_slipped_in_is_found(runs):
    shutil.copytree(runs[0], extra := runs[1].with_name(runs[1].name[:-8] + "zzzzzzzz"))
    assert pigrun.verify(runs[-1], chain=True) == [f"{extra.name}: no later run links to it"]


def test_a_run_that_is_moved_away_alone_still_verifies(runs, tmp_path):
    assert pigrun.verify(shutil.move(runs[2], tmp_path / "sent")) == []


def test_only_a_signature_shows_that_the_latest_run_was_sealed_again(history, runs, tmp_path):
    key, other = history / "key.pub", make_keys(tmp_path / "other")
    assert pigrun.verify(runs[-1], public_key=other) == ["its signature does not hold for that key"]
    drop_a_dig(runs[-1])
    seal_again(runs[-1])
    assert pigrun.verify(runs[-1], chain=True) == []
    assert len(pigrun.verify(runs[-1], public_key=key)) == len(pigrun.verify(runs[-1], chain=True, public_key=key)) == 1
    (runs[-1] / "signature.json").unlink()
    assert pigrun.verify(runs[-1], public_key=key) == ["not signed"]


@pytest.mark.parametrize("signature_stays", [True, False])
def test_a_later_signature_does_not_vouch_for_a_forged_run(history, runs, signature_stays):
    drop_a_dig(runs[-1])
    seal_again(runs[-1])
    if not signature_stays:
        (runs[-1] / "signature.json").unlink()
    pigrun.sign(stored(history / "line.yaml", runs[0].parents[1]).run_dir, history / "key")
    (problem,) = pigrun.verify(runs[0].parent, chain=True, public_key=history / "key.pub")
    assert problem.startswith(runs[-1].name)


def test_stripping_the_earlier_signatures_hides_nothing(history, runs):
    for run in runs[:-1]:
        (run / "signature.json").unlink()
    found = pigrun.verify(runs[-1], chain=True, public_key=history / "key.pub")
    assert found == [f"{run.name}: not signed" for run in reversed(runs[:-1])]


def test_the_last_network_vouches_for_each_latest_run_and_is_checked_itself(history, runs):
    out = runs[0].parents[1]
    network = write_network([Member(history / "line.yaml", "test", runs[-1])], out, None)
    assert pigrun.verify(out, chain=True) == []
    drop_a_dig(runs[-1])
    seal_again(runs[-1])
    (network.folder / "report.html").write_text("Yes")
    assert pigrun.verify(out, chain=True) == [
        f"test: {runs[-1].name}: its manifest is not the one that the last network saw",
        f"_network: {network.folder.name}: altered: report.html",
    ]


def test_a_forged_record_does_not_hide_a_pinned_run(runs):
    assert command("pin", runs[2]) == 0
    record_pruning(read_run(runs[2]), "old", None)
    shutil.rmtree(runs[2])
    assert pigrun.verify(runs[-1], chain=True) == [f"{runs[2].name}: pruned, though it is pinned"]


def test_a_table_saved_anew_does_not_hide_an_edited_page(runs):
    pq.write_table(pq.read_table(path := runs[-1] / "features.parquet"), path, compression="gzip")
    (runs[-1] / "report.html").write_text("Yes")
    seal_again(runs[-1])
    assert pigrun.replay(runs[-1])["report.html"] == "different"


def test_a_run_that_is_to_be_signed_takes_nothing_from_an_altered_one(history, runs):
    drop_a_dig(runs[-1])
    seal_again(runs[-1])
    asked = Asked(only_if_changed=True, trusted_key=public_key(history / "key.pub"))
    run, new = assess_into(load_line(history / "line.yaml"), runs[0].parents[1], run_plainly, {}, asked)
    assert (new, len(pigrun.open_run(run.folder).digs)) == (True, 2)


def test_a_key_among_the_results_or_of_the_wrong_kind_is_refused(history, runs):
    with pytest.raises(pigrun.InputError, match="Keep it elsewhere"):
        pigrun.prune(runs[0].parents[1], keep=1, key=shutil.copy(history / "key", runs[0].parents[1]))
    with pytest.raises(pigrun.InputError, match="not a private"):
        pigrun.sign(runs[0], history / "key.pub")
    with pytest.raises(pigrun.InputError, match="not a public"):
        pigrun.verify(runs[0], public_key=history / "key")


def command(*arguments):
    done = CliRunner().invoke(app, [str(argument) for argument in arguments], catch_exceptions=False)
    return done.exit_code


def test_prune_shows_first_keeps_what_matters_and_leaves_a_chain(history, runs):
    out, signed = runs[0].parents[1], {"chain": True, "public_key": history / "key.pub"}
    assert command("pin", runs[2]) == command("prune", out, "--keep", 1) == 0
    assert pigrun.prune(out, older_than_days=1, apply=True)["remove"] == []
    assert all(run.exists() for run in runs)

    assert command("prune", out, "--keep", 1, "--older-than", "0d", "--yes", "--key", history / "key") == 0
    assert [run.exists() for run in runs] == [False, True, True, False, True]
    assert pigrun.verify(out, **signed) == pigrun.verify(runs[-1]) == []
    assert command("pin", runs[2], "--remove") == command("prune", out, "--keep", 0, "--yes") == 0
    assert [run.exists() for run in runs] == [False, True, False, False, True]
    assert pigrun.verify(out, chain=True) == []
    assert pigrun.verify(out, **signed) == [f"test: {runs[2].name}: its record of pruning is not signed with that key"]


def test_a_signed_pruning_does_not_hide_a_run_that_was_never_signed(history, runs):
    (runs[0] / "signature.json").unlink()
    found = pigrun.prune(runs[0].parent, keep=1, apply=True, key=history / "key")
    assert found["kept"][str(runs[0])] == "not signed with that key"
    assert pigrun.verify(runs[0].parent, chain=True, public_key=history / "key.pub") == [f"{runs[0].name}: not signed"]


def test_prune_keeps_a_run_that_was_altered(runs):
    drop_a_dig(runs[0])
    assert pigrun.prune(runs[0].parent, keep=1, apply=True)["kept"][str(runs[0])] == "not as it was written"


def test_a_forged_record_does_not_hide_an_inspections_last_run(runs):
    record_pruning(read_run(runs[1]), "old", None)
    shutil.rmtree(runs[1])
    (problem,) = pigrun.verify(runs[-1], chain=True)
    assert "the last run of its inspection" in problem


@pytest.mark.parametrize("out", ["s3://bucket/x", "s3:/bucket/x", "https://host/x", "abfs+x://c/d"])
def test_a_url_is_no_results_folder(tmp_path, monkeypatch, out):
    monkeypatch.chdir(tmp_path)
    for call in (pigrun.assess, pigrun.assess_network):
        with pytest.raises(pigrun.InputError, match="is a URL"):
            call("line.yaml", out)
    assert list(tmp_path.iterdir()) == []


def test_a_windows_drive_is_no_url():
    assert results_folder("C:/results").name == "results"
