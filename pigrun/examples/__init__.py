"""The bundled examples."""

import shutil
from pathlib import Path

NAMES = ("gr6", "gz2", "soil-1000km", "welds", "simulated")


def write_examples(folder: Path) -> list[Path]:
    """Copy the examples into the folder, and return their line files. One already there is left as it is."""
    from pigrun.examples.simulation import write_demo_runs

    for name in NAMES:
        if not (folder / name / "line.yaml").exists():
            (folder / name).mkdir(parents=True, exist_ok=True)
            if name == "simulated":
                write_demo_runs(folder / name)
            # The line file goes last: it marks the example as whole.
            for path in sorted((Path(__file__).parent / name).iterdir(), key=lambda p: p.name == "line.yaml"):
                shutil.copyfile(path, folder / name / path.name)
    return [folder / name / "line.yaml" for name in NAMES]
