import re

import dialects
import pytest
from lines import checked

from data_contracts.errors import InputError
from pigrun.cli.drafting import draft

ANSWERS = {
    "product": "gas", "maop": "70 bar", "outside_diameter": "600 mm", "wall_thickness": "10 mm", "grade": "X60",
    "date": "2020-01-01", "distance": "Weg [m]", "depth": "mm",
}  # fmt: skip


def completed(folder, *exports):
    text = draft(exports, folder)
    (folder / "line.yaml").write_text(text, encoding="utf-8")
    with pytest.raises(InputError, match="missing"):
        checked(folder / "line.yaml")
    filled = re.sub(r"(?m)^( *(\w+):) +# FILL IN.*", lambda found: f"{found[1]} {ANSWERS[found[2]]}", text)
    (folder / "line.yaml").write_text(filled, encoding="utf-8")
    return checked(folder / "line.yaml")


def test_each_tally_sheet_becomes_a_run_dated_from_the_summary(tmp_path):
    header, rows = dialects.table("french")
    sheets = {"Résumé": [["2015-05-06"], ["2022-02-23"]], "2015": header + rows, "2022": header + rows}
    (tmp_path / "a: #1.xlsx").write_bytes(dialects.as_workbook(sheets))
    (tmp_path / "profil.csv").write_text("distance [km],elevation [m]\n0,1\n24,3\n")
    result = completed(tmp_path, tmp_path / "a: #1.xlsx", tmp_path / "profil.csv")
    assert result.features.groupby("run").size().to_dict() == {"2015": 7, "2022": 7}
    assert result.facts["other_inputs"]["profile"]["points"] == 2
    assert "date: 2022-02-23" in (tmp_path / "line.yaml").read_text(encoding="utf-8")


@pytest.mark.parametrize("header", ["Weg [m],depth [mm],length [mm]", "distance [m],depth,length [mm]"])
def test_what_cannot_be_inferred_is_asked_for(tmp_path, header):
    (tmp_path / "run.csv").write_text(f"{header}\n5,3,30\n")
    assert completed(tmp_path, tmp_path / "run.csv").features.depth_mm.item() == 3
