"""One 1,000 km line from CSV to report, against pandas.read_csv; and each stage at a tenth of the anomalies."""

import tempfile
import time
from pathlib import Path

import pandas as pd
from common import timed, write_simulated

import pigrun


def main(folder: Path) -> None:
    timed("-m", "pigrun", "run", write_simulated(folder / "warm-up", 5, 500), "--out", folder / "out", "--json")
    seconds = {}
    for count in (100_000, 1_000_000):
        path = write_simulated(folder / str(count), 1000, count)
        run = timed("-m", "pigrun", "run", path, "--out", folder / "out", "--json")
        result = pigrun.open_run(run.output["run_dir"])
        stages = {name: stage["seconds"] for name, stage in result.manifest["stages"].items() if not stage["reason"]}
        seconds[count] = stages | {"start-up and reports": run.seconds - sum(stages.values()), "total": run.seconds}

    loads = []
    for _ in range(3):
        started = time.perf_counter()
        rows = [len(pd.read_csv(file)) for file in path.parent.glob("*.csv")]
        loads.append(time.perf_counter() - started)
    table = pd.DataFrame(seconds)
    print(table.assign(ratio=table[1_000_000] / table[100_000]).round(1))
    print(f"read_csv of {sum(rows):,} rows: {min(loads):.2f} s. pigrun: {run.seconds / min(loads):.0f} times that")
    print(
        f"Peak memory {run.peak_gib:.2f} GiB; report.html {(result.run_dir / 'report.html').stat().st_size / 1e6:.1f} MB"
    )


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
