"""dig_list.xlsx and map.geojson."""

import json
import math
import shutil

import numpy as np
import openpyxl
import pandas as pd
import pytest
from lines import HEADER, stored, write_line
from python_calamine import CalamineWorkbook

from tasks.decision.verdict.warnings import telling_warnings
from tasks.network.members import Member
from tasks.network.ranking import write_network
from tasks.report import drawing_data, table_sheets, workbook
from tasks.report.book import Book
from tasks.report.drawing_data import outlines
from tasks.report.geojson import write_geojson
from tasks.report.sources import ranked_anomalies
from tasks.runtime.locale import ENGLISH, Locale
from tasks.runtime.messages import Message
from tasks.runtime.sealed import Run, earlier_runs, table_of

NAME = "=A&B O&G <r>"
TALLY = """distance [m],event,depth [%],length [mm],width [mm],clock [deg],comment,latitude,longitude
100,girth weld,,,,,,45.0,-75.0
103,metal loss,85,200,100,90,=1+1,45.00003,-75.0
103.9,metal loss,12,20,20,0,<script>&_x0041_,,
112,girth weld,,,,,,45.00012,-75.0
118,metal loss,82,50,,,https://example.com/,,
121,metal loss,15,-5,20,10,,,
124,girth weld,,,,,,45.00024,-75.0001
""" + "".join(f"{136 + 12 * n},girth weld,,,,,,,\n" for n in range(40))


def run_of(folder, tally, **keys):
    stored(write_line(folder, tally, **keys), folder / "out")
    return next(earlier_runs(next((folder / "out").glob("*/2*Z-*")).parent))


@pytest.fixture(scope="module")
def original(tmp_path_factory):
    return run_of(tmp_path_factory.mktemp("line"), TALLY, name=NAME, plan={"combine": False})


@pytest.fixture
def run(original, tmp_path):
    return Run(shutil.copytree(original.folder, tmp_path / "run"), original.manifest)


def written(run, anomalies=None, **locale):
    workbook.write_workbook(run, ranked_anomalies(run) if anomalies is None else anomalies, Locale(**locale))
    return openpyxl.load_workbook(run.folder / "dig_list.xlsx")


def sheet(run, name, top=0):
    rows = CalamineWorkbook.from_path(run.folder / "dig_list.xlsx").get_sheet_by_name(name).to_python()
    return pd.DataFrame(rows[top + 1 :], columns=rows[top])


@pytest.mark.slow
def test_figures_equal_the_tables(run):
    book, digs = written(run), table_of(run, "digs").sort_values("priority")
    for header, name in {"Dig": "dig_id", "Due": "due_date", "Cost": "cost", "From (m)": "from_m"}.items():
        assert sheet(run, "Digs")[header].tolist() == digs[name].tolist()
    assert sheet(run, "Anomalies").ERF.tolist() == ranked_anomalies(run).erf.tolist()
    assert sheet(run, "Pf per kilometre").Pf.tolist() == table_of(run, "pf_km").pf.tolist()
    assert sheet(run, "Rejects").Row.tolist() == [7]
    assert list(book["Summary"].values)[-1][:3] == ("Total", 2, pytest.approx(digs.cost.sum()))
    assert (book["Digs"].freeze_panes, book["Digs"].auto_filter.ref[:3]) == ("B2", "A1:")


def test_us_units(run):
    book = written(run, units="us")
    row = sheet(run, "Anomalies").set_index("Anomaly").loc["R3"]
    burst = ranked_anomalies(run).set_index("anomaly_id").burst_mpa["R3"]
    found = row[["Distance (ft)", "Length (in)", "Burst (psi)"]].tolist()
    assert found == pytest.approx([337.9265, 7.874016, burst * 1e6 / 6894.757])
    assert next(row[1] for row in book["D001"].values if row[0] == "R3") == pytest.approx(9.84252)


def test_the_drawing_is_to_scale_from_the_weld(run):
    book = written(run)
    series = {s.tx.v: s for s in book["D001"]._charts[0].series}
    xs, ys = (
        {point.v for point in data.numRef.numCache.pt} for data in (series["To repair"].xVal, series["To repair"].yVal)
    )
    assert table_of(run, "repairs", dig_id="D001").anomaly_id.tolist() == ["R3", "R4"]
    assert sorted(map(float, xs)) == [3, 3.2, 3.9, 3.92]
    assert sorted(map(float, ys)) == [0, 0.064, 2.682, 3.318, 11.936, 12]  # 20 and 100 mm of 1,885 mm
    assert {float(point.v) for point in series["Girth weld"].xVal.numRef.numCache.pt} == {0, 12}


def test_a_box_wraps_through_12():
    _, hours = outlines(*np.array([[0], [1], [0.25], [1]])).T
    assert set(hours[np.isfinite(hours)]) == {0, 0.75, 11.75, 12}


def test_a_drawing_too_long_to_cache_is_in_the_cells_that_its_chart_names(tmp_path, monkeypatch):
    monkeypatch.setattr(drawing_data, "ROW_LIMIT", 1000)
    drawings = [np.column_stack([np.arange(400.0) + 1000 * number, np.full(400, number)]) for number in range(3)]
    with Book(tmp_path / "book.xlsx", "title", ENGLISH) as book:
        data = drawing_data.DrawingData(book)
        places = [data.series(points) for points in drawings]
        data.write()
    cells = openpyxl.load_workbook(tmp_path / "book.xlsx")["Drawing data"]
    for points, place in zip(drawings, places, strict=True):
        for axis, name in enumerate(("categories", "values")):
            _, first, column, last, _ = place[name]
            assert [cells.cell(row + 1, column + 1).value for row in range(first, last + 1)] == points[:, axis].tolist()


def test_text_stays_text(run):
    book = written(run)
    assert set(sheet(run, "Anomalies")["Vendor's comment"]) == {"=1+1", "<script>&_x0041_", "https://example.com/"}
    assert book["Summary"]["A1"].value == NAME
    assert "A&&B" in book["D001"].oddHeader.left.text
    assert not any(cell.data_type == "f" or cell.hyperlink for page in book for row in page for cell in row)


def test_values_that_excel_cannot_hold(run):
    rows = ranked_anomalies(run).assign(erf=[math.inf, math.nan, 1], anomaly_id=["<r>&</r>", "a\x01", "b" * 40_000])
    written(run, rows, language="fr")
    assert sheet(run, "Anomalies").iloc[0].tolist().count("∞") == 1


def test_limits_keep_the_worst_and_say_so(run, monkeypatch):
    monkeypatch.setattr(workbook, "ROW_LIMIT", 3)
    monkeypatch.setattr(table_sheets, "ROW_LIMIT", 3)
    monkeypatch.setattr(workbook, "DIG_SHEET_LIMIT", 1)
    book = written(run)
    assert "worst 1 of 3 rows" in book["Anomalies"]["A1"].value
    assert sheet(run, "Anomalies", 1).Anomaly.tolist() == ["R3"]
    assert sheet(run, "Pf per kilometre", 1).Pf.tolist() == [table_of(run, "pf_km").pf.max()]
    assert "D001" in book
    assert "D002" not in book
    assert "1 most urgent of 2 digs" in str(list(book["Summary"].values))


@pytest.mark.slow
@pytest.mark.parametrize("rows", ["5,girth weld,,\n17,girth weld,,\n", "5,metal loss,85,100\n"])
def test_bare_lines(tmp_path, rows):
    run = run_of(tmp_path, HEADER + rows)
    assert ("D001" in written(run)) == ("metal" in rows)
    write_geojson(run)
    assert not (run.folder / "map.geojson").exists()


def test_geojson_is_longitude_first(run):
    write_geojson(run)
    route, *digs = json.loads((run.folder / "map.geojson").read_text())["features"]
    assert route["geometry"]["coordinates"] == [[-75, 45], [-75, 45.00003], [-75, 45.00012], [-75.0001, 45.00024]]
    assert {dig["properties"]["dig_id"]: dig["geometry"]["coordinates"] for dig in digs}["D001"] == [-75, 45.00003]


@pytest.mark.parametrize("sound", [0, 1])
def test_network(run, tmp_path, sound):
    members = [Member(tmp_path, "bad", error="=No file"), Member(tmp_path, NAME, run.folder)][: 1 + sound]
    network = write_network(members, tmp_path, None)
    workbook.write_network_workbook(network, Locale())
    assert sheet(network, "Lines").Cause.tolist()[-1] == "=No file"
    assert (
        sheet(network, "Digs").Cost.tolist()
        == table_of(network, "network_digs").sort_values("network_priority").cost.tolist()
    )


@pytest.mark.slow
def test_repairs_that_the_budget_leaves_out_are_listed(tmp_path):
    run = run_of(tmp_path, HEADER + "5,metal loss,85,100\n", plan={"yearly_budget": 1})
    assert "Repairs are needed, but none is planned" in str(list(written(run)["Summary"].values))
    assert sheet(run, "Late repairs")[["Anomaly", "Year required"]].to_numpy().tolist() == [["R2", 0]]
    assert 'id="late"' in (run.folder / "report.html").read_text(encoding="utf-8")


@pytest.mark.slow
def test_the_worst_of_digs_due_together_gets_the_sheet(tmp_path, monkeypatch):
    monkeypatch.setattr(workbook, "DIG_SHEET_LIMIT", 1)
    run = run_of(tmp_path, HEADER + "5,metal loss,76,20\n500,metal loss,78,900\n")
    digs, book = table_of(run, "digs").sort_values("distance_m"), written(run)
    assert digs.due_date.nunique() == 1
    assert [name in book for name in digs.dig_id] == [False, True]


def test_a_long_question_is_not_cut_off(run):
    assert written(run, language="fr").worksheets[0].row_dimensions[6].height > 30


def test_evidence_that_a_result_is_wrong_comes_before_mere_doubts(tmp_path):
    told = [Message("future_run", run="a", date="2030-01-01"), Message("toughness_too_low", rows="row 2")]
    run = Run(tmp_path, {"messages": [message.rated("warning").entry() for message in told]})
    assert [warning.code for warning in telling_warnings(run)] == ["toughness_too_low", "future_run"]


@pytest.mark.slow
def test_a_crowded_digs_sheet_lists_its_deepest_pit(tmp_path):
    """Thirty long pits have a higher ERF than the short one in row 32, and are due as soon."""
    rows = [f"{100 + n / 10},metal loss,81,90,20,{40 * (n % 9)}\n" for n in range(30)] + [
        "101.55,metal loss,90,5,5,20\n"
    ]
    header = "distance [m],event,depth [%],length [mm],width [mm],clock [deg]\n"
    book = written(run_of(tmp_path, header + "".join(rows), integrity={"interaction": "none"}))
    listed = [row[0] for row in book["D001"].values]
    assert any("Only the worst 22 of 31" in str(cell) for cell in listed)
    assert "R32" in listed
