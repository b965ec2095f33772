"""What an earlier release stored still opens."""

import pytest
from conftest import ROOT
from lines import stored

import pigrun


@pytest.mark.parametrize("folder", sorted(ROOT.glob("tests/stored_runs/format-*")), ids=lambda path: path.name)
def test_a_stored_run_opens_verifies_and_explains(folder, tmp_path):
    assert pigrun.verify(folder) == []
    result = pigrun.open_run(folder)
    assert all(len(result[name].columns) for name in result.table_names)
    assert result.anomalies.depth_mm.tolist() == pytest.approx([8.5, 4])  # 85 % and 40 % of 10 mm
    assert "tally.csv, row 2" in pigrun.explain(folder, anomaly="R2")[0][1][0]
    assert pigrun.replay(folder)["features"] in ("identical", "equal to rounding")

    for file in result.manifest["inputs"]:
        (tmp_path / file["path"]).write_bytes((folder / file["archived"]).read_bytes())
    assert pigrun.diff(folder, stored(tmp_path / "line.yaml", tmp_path / "out").run_dir)["inputs"] == []
