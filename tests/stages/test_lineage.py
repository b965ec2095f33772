"""Reuse, the archive, and the audit of finished runs."""

import errno
import http.server
import json
import re
import shutil
import threading
from pathlib import Path

import pytest
from conftest import ROOT
from lines import GAS, HEADER, stored, write_line

import pigrun
from data_contracts.yaml_files import read_yaml
from tasks.lineage import code

TALLY = HEADER + "100,metal loss,85,30\n1200,metal loss,40,100\n"


def having(result, status):
    return {name for name, found in result.stages.items() if found == status}


def tables(result):
    return {name: result.manifest["outputs"][f"{name}.parquet"] for name in result.table_names}


@pytest.fixture(scope="module")
def two_runs(tmp_path_factory):
    from pigrun.examples import write_examples

    folder = tmp_path_factory.mktemp("examples")
    path = next(path for path in write_examples(folder) if path.parent.name == "simulated")
    return path, stored(path, folder / "out")


@pytest.mark.slow
def test_a_new_target_neither_reads_nor_matches_again(two_runs, tmp_path):
    path, first = two_runs
    line = read_yaml(path).data
    line["reliability"] = line["reliability"] | {"targets": {"standard": "annex_o", "share": 0.2}}
    (changed := path.with_name("strict.yaml")).write_text(json.dumps(line))
    second = stored(changed, first.run_dir.parents[1])
    assert {"ingest", "validate", "align", "growth", "reliability"} <= having(second, "reused")
    assert "plan" in having(second, "computed")
    fresh = stored(changed, tmp_path)
    assert (tables(second), second.assumptions, second.warnings) == (tables(fresh), fresh.assumptions, fresh.warnings)
    found = pigrun.diff(first.run_dir, second.run_dir)
    assert found["stages"]["plan"]["causes"] == ["reliability.targets.share"]
    assert "reliability.targets.share" in found["stages"]["outlook"]["causes"]
    assert found["repairs"]


@pytest.mark.slow
@pytest.mark.parametrize(
    "change",
    [
        {"maop": "65 bar"},
        {"sections": [{"from": "0 km", "to": "1 km", "wall_thickness": "8 mm"}]},
        {"run": {"tool": {"depth_tolerance": "15 %"}}},
        {"run": {"units": {"length": "cm"}, "columns": {"length": {"name": "length [mm]", "unit": "cm"}}}},
        {"run": {"date": "2023-01-01"}},
        {"reliability": {"uncertainty": {"wall_cov": 0.01}, "horizon_years": 4}},
        {"reliability": {"method": "integral"}},
        {"growth": {"law": "gamma", "mean": "0.2 mm/yr", "sd": "0.1 mm/yr"}},
        {"plan": {"costs": {"dig": 5}}},
        {"profile": "profile.csv", **GAS},
    ],
    ids=str,
)
def test_reuse_gives_what_a_fresh_run_gives(tmp_path, change):
    (tmp_path / "profile.csv").write_text("distance [km],elevation [m]\n0,0\n2,10\n")
    stored(write_line(tmp_path, TALLY), tmp_path / "out")
    again, fresh = (stored(write_line(tmp_path, **change), tmp_path / name) for name in ("out", "fresh"))
    assert (tables(again), again.assumptions, again.warnings) == (tables(fresh), fresh.assumptions, fresh.warnings)


@pytest.mark.slow
def test_edits_damage_and_new_code_are_never_reused(tmp_path, monkeypatch):
    path, out = write_line(tmp_path, TALLY), tmp_path / "out"
    first, second = stored(path, out), stored(path, out)
    assert not having(second, "computed")
    assert second.manifest["previous"]["seal"] == first.manifest["seal"]
    assert (first.manifest["newly_urgent"]["count"], second.manifest["newly_urgent"]["count"]) == (1, 0)

    for result in (first, second):
        (result.run_dir / "pf_km.parquet").write_bytes(b"damaged")
    assert having(stored(path, out, only_if_changed=True), "computed") == {"plan"}

    (tmp_path / "tally.csv").write_text(TALLY.replace(",40,", ",90,"))
    edited = stored(path, out, only_if_changed=True)
    assert edited.anomalies.depth_mm.tolist() == pytest.approx([8.5, 9])
    assert [row["distance_m"] for row in edited.manifest["newly_urgent"]["first"]] == [1200]
    assert [change["file"] for change in edited.manifest["previous"]["changes"]["inputs"]] == ["tally.csv"]
    assert edited.manifest["previous"]["changes"]["stages"]["plan"]["causes"] == ["tally.csv"]
    assert stored(path, out, only_if_changed=True).run_dir == edited.run_dir

    monkeypatch.setattr(code, "SOURCE", "other")
    assert not having(stored(path, out, only_if_changed=True), "reused")


@pytest.mark.slow
def test_verify_finds_every_kind_of_change(tmp_path):
    path = write_line(tmp_path, TALLY)
    first, second = (stored(path, tmp_path / "out").run_dir for _ in range(2))
    for file in filter(Path.is_file, first.rglob("*")):
        name, content = file.relative_to(first).as_posix(), file.read_bytes()
        file.write_bytes(content + b" ")
        assert pigrun.verify(first) == [f"altered: {name}"]
        assert bool(pigrun.verify(second)) == (name != "dig_list.xlsx")
        file.unlink()
        assert pigrun.verify(first) == [f"missing: {name}"]
        file.write_bytes(content)
    assert pigrun.verify(first) == []
    (first / "inputs" / ".note").touch()
    assert pigrun.verify(first) == ["added: inputs/.note"]
    with pytest.raises(pigrun.AuditError):
        pigrun.replay(first)


@pytest.mark.slow
@pytest.mark.parametrize("name", ["gz2", "gr6"])
def test_replay_needs_only_the_moved_run_folder(tmp_path, name):
    shutil.copytree(ROOT / "pigrun/examples" / name, tmp_path / "in")
    result = stored(tmp_path / "in/line.yaml", tmp_path / "out")
    shutil.rmtree(tmp_path / "in")
    moved = result.run_dir.rename(tmp_path / "déplacé")
    assert pigrun.replay(moved) == dict.fromkeys(result.table_names, "identical")


@pytest.mark.slow
def test_replay_sees_another_result(tmp_path, monkeypatch):
    result = stored(write_line(tmp_path, TALLY), tmp_path / "out")
    monkeypatch.setattr("tasks.threats.metal_loss.reliability.local_pressure", lambda *_: 9.0)
    found = pigrun.replay(result.run_dir)
    assert (found["features"], found["pf_km"]) == ("identical", "different")


def test_explain_gives_the_row_and_the_numbers(tmp_path):
    result = stored(write_line(tmp_path, TALLY), tmp_path / "out")
    text = "\n".join(line for _, lines in pigrun.explain(result.run_dir, km=1) for line in lines)
    # By hand: z = 100²/(600 × 10), and M = √(1 + 0.6275 z − 0.003375 z²).
    for part in ("tally.csv, row 3", "z = L²/(D t) = 1.667", "M = 1.4270", "0.6600/0.7617", "v = 0.2000 ± 0.1000"):
        assert part in text
    assert pigrun.explain(result.run_dir, anomaly=result.digs.dig_id[0])[0][0] == "Anomaly R2"
    with pytest.raises(pigrun.InputError, match="km 0 to 1"):
        pigrun.explain(result.run_dir, km=7)


def test_explain_follows_an_anomaly_through_the_runs(two_runs):
    result = two_runs[1]
    pair = result.matches.iloc[-1]
    name = result.anomalies.set_index("source_row").anomaly_id[pair.source_row_b]
    ((_, lines),) = pigrun.explain(result.run_dir, anomaly=name)
    assert any(re.match(f"Run {pair.run_a}: .*, row {pair.source_row_a} ", line) for line in lines)


@pytest.mark.slow
def test_a_full_disk_harms_nothing(tmp_path, monkeypatch):
    path, out = write_line(tmp_path, TALLY), tmp_path / "out"
    first = stored(path, out)
    (tmp_path / "tally.csv").write_text(TALLY + "1300,metal loss,10,10\n")

    def full(*_, **__):
        raise OSError(errno.ENOSPC, "No space left on device")

    for writer in ("pathlib.Path.write_bytes", "pyarrow.parquet.write_table", "pathlib.Path.write_text", "os.fsync"):
        with monkeypatch.context() as patch, pytest.raises(OSError, match="No space"):
            patch.setattr(writer, full)
            stored(path, out)
        assert list(first.run_dir.parent.iterdir()) == [first.run_dir]
    assert pigrun.verify(first.run_dir) == pigrun.verify(stored(path, out).run_dir) == []


@pytest.mark.slow
def test_openlineage_events_go_to_a_file_and_the_configured_endpoint(tmp_path, monkeypatch):
    received = []

    class Endpoint(http.server.BaseHTTPRequestHandler):
        def do_POST(self):
            received.append(json.loads(self.rfile.read(int(self.headers["Content-Length"]))))
            self.send_response(200)
            self.end_headers()

    with http.server.HTTPServer(("127.0.0.1", 0), Endpoint) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        monkeypatch.setenv("OPENLINEAGE_URL", f"http://127.0.0.1:{server.server_port}")
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        result = stored(write_line(tmp_path, TALLY), tmp_path / "out")
        server.shutdown()
    written = [json.loads(line) for line in (result.run_dir / "openlineage.jsonl").read_text().splitlines()]
    assert [event["run"]["runId"] for event in received] == [event["run"]["runId"] for event in written]
    versions = {
        d["name"]: d["facets"]["version"]["datasetVersion"] for event in written for d in event.get("outputs", [])
    }
    assert versions == {f"test/{name}": sha256 for name, sha256 in tables(result).items()}


@pytest.mark.slow
@pytest.mark.parametrize(("criteria", "finding"), [(["default"], "R2"), ([], "km 0")])
def test_a_finding_is_urgent_even_if_the_budget_puts_it_off(tmp_path, criteria, finding):
    path = write_line(tmp_path, TALLY, plan={"yearly_budget": 1, "criteria": criteria})
    first, second = (stored(path, tmp_path / "out") for _ in range(2))
    assert finding in [row["anomaly_id"] for row in first.manifest["newly_urgent"]["first"]]
    assert second.manifest["newly_urgent"]["count"] == 0


@pytest.mark.slow
def test_explain_says_that_a_required_repair_is_late(tmp_path):
    result = stored(write_line(tmp_path, TALLY, plan={"yearly_budget": 1}), tmp_path / "out")
    assert pigrun.explain(result.run_dir, anomaly="R2")[0][1][-1].startswith("LATE: required in year 0")


@pytest.mark.slow
def test_diff_names_new_code_beside_a_new_setting(tmp_path, monkeypatch):
    first = stored(write_line(tmp_path, TALLY), tmp_path / "out")
    monkeypatch.setattr("tasks.lineage.manifest.SOURCE", "other")
    second = stored(write_line(tmp_path, maop="65 bar"), tmp_path / "out")
    assert pigrun.diff(first.run_dir, second.run_dir)["stages"]["plan"]["causes"] == ["the code", "maop"]


def test_diff_follows_a_repair_whose_row_a_new_pig_run_has_changed(tmp_path):
    header, welds = "distance [m],event,depth [%],length [mm],width [mm],clock\n", "0,weld,,,,\n12,weld,,,,\n"
    (tmp_path / "old.csv").write_text(f"{header}{welds}5,pit,85,30,30,6:00\n")
    (tmp_path / "new.csv").write_text(f"{header}{welds}2,pit,10,30,30,1:00\n5,pit,86,30,30,6:00\n")
    old, new = {"file": "old.csv", "date": "2018-01-01"}, {"file": "new.csv", "date": "2022-01-01"}
    first = stored(write_line(tmp_path, inspections=[old]), tmp_path / "out")
    second = stored(write_line(tmp_path, inspections=[old, new]), tmp_path / "out")
    changes = {change["repair"]: change for change in pigrun.diff(first.run_dir, second.run_dir)["repairs"]}
    assert "R4 at 5 m" not in changes
    assert (changes["R5 at 5 m"]["before"][:4], changes["R5 at 5 m"]["after"][:4]) == ("2018", "2022")
