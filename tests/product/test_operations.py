"""Unattended operation, with real servers, workers and failures."""

import contextlib
import json
import random
import sys
import time

import httpx
import psutil
import pytest
from conftest import ROOT
from lines import HEADER, stored, write_line
from processes import addresses, all_end, command, free_port, records, runs_in, started, until

import pigrun


def network(folder, *depths, **keys):
    for depth in depths:
        (home := folder / "lines" / str(depth)).mkdir(parents=True)
        (home / "inbox").mkdir()
        tally = HEADER + f"100,metal loss,{depth},30\n"
        write_line(home, tally, name=f"line {depth}", inbox={"folder": "inbox", "settle": "1 s"}, **keys)
    return folder / "lines"


def drop_export(lines, depth):
    (lines / str(depth) / "inbox/ILI 2025-06-01.csv").write_text(HEADER + "100,metal loss,85,30\n")


def states(url, kind="flow_runs", **query):
    return [run["state_type"] for run in records(url, kind, **query) if run["state_type"] != "SCHEDULED"]


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    home, port = tmp_path_factory.mktemp("prefect"), free_port()
    env = {"PREFECT_HOME": str(home), "PREFECT_API_URL": f"http://127.0.0.1:{port}/api", "no_proxy": "127.0.0.1"}
    with started("prefect", "server", "start", "--host", "127.0.0.1", "--port", port, "--no-ui", cwd=home, env=env):
        until(lambda: httpx.get(env["PREFECT_API_URL"] + "/health", trust_env=False))
        yield env


def test_a_bad_line_costs_only_itself_and_workers_change_nothing(tmp_path):
    lines = network(tmp_path, 30, 85, 50)
    (lines / "50/tally.csv").write_text("colour\nred\n")
    (tmp_path / "tasks.py").write_text("MINE = True\n")
    done = command("-m", "pigrun", "network", "lines", "--workers", 2, "--json", cwd=tmp_path, program=sys.executable)
    assert (done.returncode, "Traceback" in done.stderr) == (1, False), done.stderr
    summary = json.loads(done.stdout)
    assert [line["status"] for line in summary["lines"]] == ["ok", "failed", "ok"]
    assert "tally.csv" in summary["lines"][1]["error"]

    ranked = pigrun.open_run(summary["network_dir"])
    assert (
        ranked.network_lines.line.tolist() == [*ranked.network_km.line, "line 50"] == ["line 85", "line 30", "line 50"]
    )
    assert ranked.network_digs.line[0] == "line 85"
    assert pigrun.verify(ranked.run_dir) == []
    assert set(pigrun.replay(summary["lines"][0]["run_dir"]).values()) == {"identical"}


def test_deployments_assess_a_dropped_export_once(tmp_path, server):
    lines, out, url = network(tmp_path, 20), tmp_path / "results", server["PREFECT_API_URL"]
    stored(lines / "20/line.yaml", out)
    env = server | {"PIGRUN_LINES": str(lines), "PIGRUN_RESULTS": str(out), "PREFECT_WORKER_QUERY_SECONDS": "1"}
    # A sweep on the quarter hour would race the ones that the test starts.
    deployments = (ROOT / "prefect.yaml").read_text(encoding="utf-8").replace("*/15 * * * *", "0 0 29 2 *")
    (tmp_path / "prefect.yaml").write_text(deployments, encoding="utf-8")
    with started("prefect", "worker", "start", "--pool", "pigrun", "--type", "process", cwd=tmp_path, env=env):
        until(lambda: records(url, "work_pools"))
        done = command("-m", "prefect", "--no-prompt", "deploy", "--all", cwd=tmp_path, env=env, program=sys.executable)
        assert done.returncode == 0, done.stdout + done.stderr
        assert sorted(deployment["name"] for deployment in records(url, "deployments")) == ["line", "network", "sweep"]
        drop_export(lines, 20)
        script = (
            "from prefect.events import emit_event as e; e('pigrun.export.arrived', {'prefect.resource.id': 'test'})"
        )
        for count in (1, 2):
            command("-c", script, cwd=tmp_path, env=env, program=sys.executable)
            sweeps = until(
                lambda n=count: (
                    len(s := states(url, flows={"name": {"any_": ["sweep"]}})) >= n
                    and {*s} <= {"COMPLETED", "FAILED", "CRASHED"}
                    and s
                )
            )
            assert set(sweeps) == {"COMPLETED"}
    _, new = runs_in(out / "line-20")
    assert pigrun.open_run(new).anomalies.depth_mm.item() == 8.5
    (event,) = records(
        url,
        "events",
        filter={"event": {"name": ["pigrun.finding.urgent"]}, "resource": {"id": ["pigrun.line.line-20"]}},
    )["events"]
    assert event["payload"]["run_dir"] == str(new)
    assert "1 newly urgent" in records(url, "artifacts", artifacts={"key": {"any_": ["line-line-20"]}})[0]["data"]


def test_a_killed_worker_leaves_the_other_lines_and_a_true_record(tmp_path, server):
    lines, out, address = network(tmp_path, 31, 32, 33, 34), tmp_path / "results", f"127.0.0.1:{free_port()}"
    local = ("--no-dashboard", "--dashboard-address", "127.0.0.1:0", "--host")
    with contextlib.ExitStack() as stack:
        stack.enter_context(started("dask", "scheduler", *local, address, cwd=tmp_path))
        worker = ("dask", "worker", address, "--nthreads", 1, "--no-nanny", *local, "127.0.0.1")
        workers = [stack.enter_context(started(*worker, cwd=tmp_path)) for _ in range(2)]
        run = stack.enter_context(started("pigrun", "network", lines, "--scheduler", address, cwd=tmp_path, env=server))
        until(lambda: any(out.glob("*/.partial-*/ingested.parquet")))
        busy = until(lambda: [w for w in workers if any(".partial-" in file.path for file in w.open_files())])
        busy[0].kill()
        assert run.wait(240) == 0
    assert [len(list((out / f"line-{depth}").iterdir())) for depth in (31, 32, 33, 34)] == [1] * 4
    mine = {"id": {"any_": [pigrun.open_run(runs_in(out / "_network")[0]).manifest["flow_run_id"]]}}
    assert states(server["PREFECT_API_URL"], flow_runs=mine) == ["COMPLETED"]
    assert set(states(server["PREFECT_API_URL"], "task_runs", flow_runs=mine)) <= {"COMPLETED", "CRASHED"}


def test_serve_assesses_a_dropped_export_and_leaves_no_server(tmp_path):
    lines, out, port = network(tmp_path, 20, 25), tmp_path / "results", free_port()
    for depth in (20, 25):
        stored(lines / f"{depth}/line.yaml", out)
    (lines / "25/inbox/undated.csv").write_text(HEADER)
    with started("pigrun", "serve", lines, "--port", port, cwd=tmp_path) as serve:
        until(lambda: "undated.csv is held" in serve.log.read_text())
        assert "<html" in httpx.get(f"http://127.0.0.1:{port}/", trust_env=False, follow_redirects=True).text
        drop_export(lines, 20)
        seen = set()
        until(lambda: seen.update(addresses(serve)) or serve.log.read_text().count("Sweep: Completed") == 2)
        assert seen == {"127.0.0.1"}
        servers = [child for child in serve.children(True) if "process.py" in " ".join(child.cmdline())]
        serve.kill()
        assert servers and all_end(servers)
    assert [len(runs_in(out / name)) for name in ("line-20", "line-25")] == [2, 1]


def test_kills_and_simultaneous_runs_harm_no_result(tmp_path):
    path, home, rng = (
        write_line(tmp_path, HEADER + "100,metal loss,30,30\n"),
        tmp_path / "results/test",
        random.Random(1),
    )
    first = stored(path, home.parent).run_dir
    for attempt in range(12):
        (tmp_path / "tally.csv").write_text(HEADER + f"100,metal loss,{31 + attempt},30\n")
        before = set(home.iterdir())
        with started("pigrun", "run", path, cwd=tmp_path) as run:
            # Most of a run is start-up, so aim some kills at the time when it writes.
            if attempt % 2:
                until(lambda known=before: set(home.iterdir()) - known)
            time.sleep(rng.uniform(0, 2))
            with contextlib.suppress(psutil.NoSuchProcess):
                children = run.children(True)
                run.kill()
                run.wait()
                assert all_end(children)
    with started("pigrun", "run", path, cwd=tmp_path) as a, started("pigrun", "run", path, cwd=tmp_path) as b:
        assert (a.wait(240), b.wait(240)) == (0, 0)
    runs = runs_in(home)
    assert runs[0] == first
    assert [path for path in home.iterdir() if path.is_dir() and path not in runs] == []
    assert [pigrun.verify(run) for run in runs] == [[]] * len(runs)
    assert pigrun.open_run(runs[-1]).manifest["previous"]["run"] == runs[-2].name
