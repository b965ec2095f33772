"""Dents and cracks, from a tally to the verdict, the dig list and back."""

import datetime
import io
import json

import numpy as np
import openpyxl
import pandas as pd
import pytest
from conftest import ROOT
from flawed import COLUMNS, DISCOVERED, at, by_rules, crack, dent, feature, pit, place, tally_of
from lines import assessed, run, stored, write_line

import pigrun
from data_contracts.vocabulary import vocabulary
from tasks.inspection.ingest.traits import traits_in

QUIET = {"growth": {"mean": "0.02 mm/yr", "sd": "0.01 mm/yr"}, "as_of": "2024-06-30"}
X52 = {"pipe": {"outside_diameter": "610 mm", "wall_thickness": "7.14 mm", "grade": "X52"}, "maop": "40 bar"}
TOP = "12:00"


def answer(result):
    return result.facts["verdict"]["answer"]


def left_open(result):
    return [json.loads(record)["code"] for record in result.to_dispose.reason_message]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Metal Loss | EXT ML ( NEAR GW ON SW )", "metal_loss seam"),
        ("Dent | no cracks, gouges or corrosion", "dent"),
        ("Dent, no crack, with metal loss", "dent metal_loss"),
        ("Dent | not on weld", "dent"),
        ("dent | crack-free", "dent"),
        ("pit | near dent", "metal_loss"),
        ("pit | 2 m from girth weld", "metal_loss"),
        ("Enfoncement avec griffure", "dent gouge"),
        ("Corrosion sur soudure longitudinale", "metal_loss seam"),
        ("SSWC", "metal_loss seam selective"),
        ("Stress corrosion cracking", "crack stress_corrosion"),
        ("GWCR", "circumferential crack girth_weld"),
        ("Dent w/o metal loss", "dent"),
        ("Dent | Metal loss: N", "dent"),
        ("Dent | no associated metal loss", "dent"),
        ("Dent | no cracks or associated metal loss", "dent"),
        ("Dent no weld interaction associated metal loss", "dent metal_loss"),
        ("Dent | Not previously reported and contains metal loss", "dent metal_loss"),
        ("unrestrained dent not on weld has metal loss", "dent metal_loss"),
        ("Dent with third party damage", "dent gouge"),
        ("Dent with linear indication", "crack dent"),
        ("Enfoncement corrodé", "dent metal_loss"),
        ("Enfoncement avec arrachement de métal", "dent gouge"),
        ("Dent affecting LS", "dent seam"),
        ("Dent with smooth profile", "dent"),
        ("Dent with chatter", "dent unexplained"),
        ("Dent | not repaired gouge", "dent gouge"),
        ("Dent | third party NDE done", "dent"),
        ("Dent with 1.5% OD", "dent"),
        ("CSC", "crack stress_corrosion"),
    ],
)
def test_traits_are_read_from_the_vendors_words(text, expected):
    assert traits_in(text, vocabulary()) == set(expected.split())


def test_the_tables_give_the_reference_strains_and_pressures(tmp_path):
    dents = pd.read_csv(ROOT / "tests/reference/dent_computed.csv")
    cracks = pd.read_csv(ROOT / "tests/reference/crack_computed.csv").query("charpy_j == 17.6")
    features = [dent(row.depth_at_pressure_mm / 6.1, "6:00", row.length_mm, row.width_mm) for row in dents.itertuples()]
    features += [crack(100 * row.depth_over_wall, row.length_mm) for row in cracks.itertuples()]
    result = run(tmp_path, tally_of(*features), **X52 | QUIET)
    assert result.dents.strain.tolist() == pytest.approx(dents.strain_k20.tolist(), rel=0.01)
    assert result.cracks.burst_mpa.tolist() == pytest.approx(cracks.corlas_mpa.tolist(), rel=0.01)
    assert result.cracks["mode"].tolist() == np.where(cracks.through_wall_mpa <= 4, "rupture", "leak").tolist()
    # Only the second dent is strained over 6 %, and the third is 6 % deep before its tolerance.
    assert result.dents.due_date.tolist()[:2] == [None, datetime.date(2026, 2, 28)]


def test_a_dent_that_meets_no_condition_does_not_block_a_yes(tmp_path):
    result = run(tmp_path, tally_of(pit(10), dent(1.5, width=400)), **QUIET)
    assert (answer(result), len(result.not_assessed), result.dents.due_date.item()) == ("yes", 0, None)
    assert "dents" not in set(result.pf_threats.threat)


def test_what_no_rule_or_model_can_clear_is_left_to_an_engineer(tmp_path):
    expected = {
        "has_no_depth": dent(""),
        "is_ovality": dent(1, event="ovality"),
        "dent_is_kinked": dent(1, width=400, event="wrinkle"),
        "dent_in_no_rule": dent(9, length=2000, width=500),
        "crack_is_not_cleared": crack(10),
        "crack_is_circumferential": crack(10, event="girth weld crack"),
        "crack_has_no_size": crack(""),
        "seam_loss_may_be_selective": pit(10, 90, width=5, comment="on seam"),
        "is_lamination": feature("lamination"),
        "names_an_unlisted_dent": pit(10, comment="near dent"),
    }
    result = run(tmp_path, tally_of(*expected.values()), dents={"strain_limit": 1}, **QUIET)
    result.to_dispose = result.to_dispose.sort_values("distance_m")
    assert left_open(result) == list(expected)
    assert (answer(result), len(result.not_assessed)) == ("not_shown", len(expected))


def test_a_low_strain_never_clears_a_dent_that_a_rule_calls_for(tmp_path):
    result = run(tmp_path, tally_of(dent(7, TOP, 3000, 900)), plan={"criteria": ["49cfr192"]}, **QUIET)
    assert result.dents.strain.item() < 0.03
    assert result.repairs[["threat", "source_row", "method"]].values.tolist() == [["dents", 4, "sleeve"]]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("percent", "analysis", "code"),
    [
        (7, {}, None),
        (7, {"at": "5 m"}, "analysis_of_no_dent"),
        (7, {"date": "2020-01-01"}, "analysis_out_of_date"),
        (7, {"date": "2025-01-01"}, "analysis_out_of_date"),
        (7, {"strain": "11 %"}, "analysis_out_of_range"),
        (10.1, {}, "analysis_out_of_range"),
    ],
)
def test_only_a_valid_analysis_clears_a_dent(tmp_path, percent, analysis, code):
    stated = {"at": f"{place(0) + 20} m", "reference": "ECA 7", "date": "2024-04-01", "strain": "4 %"} | analysis
    result = by_rules(tmp_path, ["49cfr192"], dent(percent, TOP, width=300), dents={"analysed": [stated]})
    assert (len(result.repairs), code in result.codes) == ((1, True) if code else (0, False))


def test_an_engineers_objection_keeps_a_cleared_dent_open(tmp_path):
    (tmp_path / "seen.csv").write_text("row,assessed by,date,reference,outcome\n4,A,2024-05-01,EA-1,not acceptable\n")
    result = run(tmp_path, tally_of(dent(1, width=400)), dispositions="seen.csv", **QUIET)
    assert (answer(result), left_open(result)) == ("not_shown", ["engineer_objects"])


def test_a_dent_shares_its_dig_with_the_pits_in_it_and_beside_it(tmp_path):
    features = [dent(1, TOP), pit(10, clock=TOP), (21.5, pit(85)[1]), (18.5, crack(60)[1])]
    result = by_rules(tmp_path, ["default"], features)
    assert sorted(result.repairs.threat) == ["cracks", "dents", "inspected_corrosion", "inspected_corrosion"]
    assert result.digs[["from_m", "to_m", "method"]].values.tolist() == [[118, pytest.approx(122.03), "cut_out"]]


def two_runs(folder, earlier, later, shift_m=0.0, **keys):
    rows = pd.read_csv(io.StringIO(tally_of(*earlier)))
    rows["distance [m]"] += shift_m
    rows.to_csv(folder / "old.csv", index=False)
    runs = [
        {"name": "old", "file": "old.csv", "date": "2019-02-28"},
        {"name": "a", "file": "tally.csv", "date": "2024-02-29"},
    ]
    return run(folder, tally_of(*later), inspections=runs, **QUIET | keys)


@pytest.mark.slow
def test_a_dent_is_compared_with_the_earlier_run_and_takes_its_damage(tmp_path):
    wide = {"width": 500}
    earlier = [dent(1, **wide), dent(1, **wide), pit(10), pit(12, clock=TOP), crack(20), dent(3, **wide)]
    later = [dent(1.3, **wide), dent(2, **wide), dent(1, TOP), dent(1, TOP), pit(10), pit(10)]
    result = two_runs(tmp_path, earlier, later, shift_m=3)
    assert result.dents.change.tolist() == ["unchanged", "changed", "new", "new"]
    assert result.dents.damaged.tolist() == [False, False, False, True]
    assert result.cracks[["run", "anomaly_id"]].values.tolist() == [["old", "R16 (old)"]]
    assert result.cracks.distance_m.item() == pytest.approx(place(4) + 20)
    assert sorted(left_open(result)) == ["crack_is_not_cleared", "flaw_not_listed_again"]


@pytest.mark.slow
def test_a_calipers_dent_meets_a_later_tools_metal_loss(tmp_path):
    result = two_runs(tmp_path, [dent(1, TOP), pit(10)], [pit(15, clock=TOP), pit(10)])
    assert result.dents[["run", "damaged"]].values.tolist() == [["old", True]]
    assert answer(result) == "repairs_first"


def test_a_calipers_run_does_not_clear_the_metal_loss_before_it(tmp_path):
    result = two_runs(tmp_path, [pit(25), dent(1)], [dent(1), dent(1)])
    assert left_open(result) == ["kind_not_listed_since"]
    assert answer(result) != "yes"


def test_a_lost_anomaly_counts_if_it_was_too_weak_though_shallow(tmp_path):
    # 39 % by 900 mm bursts at 12.1 MPa by modified B31G, which is safe to 8.7 MPa.
    result = two_runs(tmp_path, [pit(39, 900), pit(39), pit(10)], [dent(1), dent(1), pit(10)], maop="100 bar")
    assert result.unmatched.length_mm.tolist() == [900]


@pytest.mark.slow
def test_a_lost_dent_counts_if_any_run_saw_damage_in_it(tmp_path):
    earlier = [dent(1.5, TOP, event="dent with metal loss"), dent(1.5, TOP), dent(1.5, TOP), dent(1)]
    result = two_runs(tmp_path, earlier, [pit(10), pit(25, clock=TOP), pit(10), dent(1)])
    assert (result.lost_flaws.distance_m // 1000).tolist() == [0, 1]


def test_a_dent_keeps_its_depth_when_a_later_tool_cannot_size_it(tmp_path):
    result = two_runs(tmp_path, [dent(7, TOP), pit(10)], [dent("", TOP), pit(10)], plan={"criteria": ["49cfr195"]})
    assert result.dents.dent_depth_pct.item() == pytest.approx(7)
    assert result.rule_findings.immediate.any()
    assert pd.isna(result.dents.change.item())


def test_a_row_with_a_dent_depth_is_a_dent_whatever_its_name(tmp_path):
    names = ["ID reduction", "", "Corroded dent", "bend | dent in bend", "girth weld", "valve"]
    result = by_rules(tmp_path, ["49cfr195"], *(dent(7, TOP, event=name) for name in names), pit(10))
    assert (result.dents.distance_m // 1000).tolist() == [0, 1, 2, 3, 4]
    assert result.dents.damaged.tolist() == [False, False, True, False, False]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("header", "cells", "trait"),
    [
        ("Associated metal loss", ["Yes", "No"], "damaged"),
        ("Metal loss", ["Y", ""], "damaged"),
        ("Gouge", ["Possible", "No"], "damaged"),
        ("Gouge", ["1.0", "0.0"], "damaged"),
        ("Gouge detected", ["Yes (12%)", "Not detected"], "damaged"),
        ("Gouge", ["Not ruled out", "No gouge found"], "damaged"),
        ("Gouge", ["Non exclu", "Non détecté"], "damaged"),
        ("Sur soudure", ["oui", "non"], "on_weld"),
        ("Interaction", ["gouge", "none"], "damaged"),
    ],
)
def test_a_column_may_say_what_a_dent_touches(tmp_path, header, cells, trait):
    rows = pd.read_csv(io.StringIO(tally_of(dent(1.5, TOP), dent(1.5, TOP), pit(10))))
    rows.loc[rows.event == "dent", header] = cells
    assert run(tmp_path, rows.to_csv(index=False), **QUIET).dents[trait].tolist() == [True, False]


@pytest.mark.slow
def test_a_column_that_only_mentions_a_defect_is_no_flag(tmp_path):
    rows = pd.read_csv(io.StringIO(tally_of(pit(25)))).assign(**{"SCC susceptible": "Yes", "Crack inspected": "Yes"})
    assert answer(run(tmp_path, rows.to_csv(index=False), **QUIET)) == "yes"


@pytest.mark.slow
def test_a_deep_pit_stays_lost_until_a_run_lists_it_again(tmp_path):
    tallies = [[pit(70), pit(70), pit(10)], [dent(1), dent(1), pit(10)], [pit(10, clock=TOP), pit(70), pit(10)]]
    for number, features in enumerate(tallies):
        (tmp_path / f"{number}.csv").write_text(tally_of(*features))
    runs = [{"name": str(n), "file": f"{n}.csv", "date": f"{2014 + 5 * n}-02-01"} for n in range(3)]
    result = run(tmp_path, inspections=runs, **QUIET)
    assert result.unmatched[["run", "distance_m"]].values.tolist() == [["0", pytest.approx(place(0) + 20)]]


@pytest.mark.slow
def test_unknown_damage_is_not_forgotten_when_a_later_run_omits_it(tmp_path):
    result = two_runs(tmp_path, [dent(1, event="dent with tear"), pit(10)], [dent(1), pit(10)])
    assert left_open(result) == ["dent_with_unknown"]


@pytest.mark.slow
def test_dent_depths_that_look_like_fractions_block_a_yes(tmp_path):
    tally = tally_of(dent(0.071, TOP), dent(0.02), pit(10))
    assert answer(run(tmp_path, tally, **QUIET)) == "not_shown"
    stated = run(tmp_path, tally, run={"units": {"dent_depth": "fraction"}}, **QUIET)
    assert stated.dents.dent_depth_pct.tolist() == pytest.approx([7.1, 2])


@pytest.mark.slow
def test_a_sheet_of_dents_adds_the_depth_that_the_main_list_lacks(tmp_path):
    (tmp_path / "dents.csv").write_text(COLUMNS + f"{place(0) + 20},{dent(7, TOP)[1]}\n")
    files = {"file": ["tally.csv", "dents.csv"]}
    result = by_rules(tmp_path, ["49cfr195"], dent("", TOP), pit(10), run_keys=files)
    assert result.dents[["dent_depth_pct", "due_date"]].values.tolist() == [[pytest.approx(7), DISCOVERED]]


def test_the_seams_clock_is_carried_along_its_joint(tmp_path):
    header = "distance [m],event,depth [%],length [mm],width [mm],clock,seam position\n"
    rows = "0,weld,,,,,3:00\n5,pit,10,30,30,3:05,\n6,pit,10,30,30,4:00,\n12,weld,,,,,\n15,pit,10,30,30,3:00,\n"
    assert run(tmp_path, header + rows).anomalies.on_seam.fillna(-1).tolist() == [1, 0, -1]


def test_loss_on_a_seam_takes_a_crack_model_where_the_seam_is_susceptible(tmp_path):
    seams = ["lf_erw", "saw", "unknown"]
    sections = [{"from": f"{n} km", "to": f"{n + 1} km", "seam": seam} for n, seam in enumerate(seams)]
    result = by_rules(tmp_path, ["default"], *[pit(40, 80, comment="on seam")] * 3, sections=sections)
    assert (result.cracks.distance_m // 1000).tolist() == (result.digs.km).tolist() == [0]
    assert result.codes.count("seam_anomalies") == 1
    assert "toughness_too_low" in result.codes


@pytest.mark.slow
@pytest.mark.parametrize(("incident", "expected"), [(False, [17.6, 5.42, 40]), (True, [6.78, 1.36, 40])])
def test_toughness_is_the_users_or_else_the_regulations(tmp_path, incident, expected):
    sections = [{"from": "2 km", "to": "3 km", "charpy": "29.5025 ft-lb"}]
    features = [crack(20), crack(20, event="seam weld crack"), crack(20)]
    result = run(tmp_path, tally_of(*features), sections=sections, cracks={"past_incident": incident}, **QUIET)
    assert result.cracks.charpy_j.tolist() == pytest.approx(expected, rel=1e-4)


def test_a_crack_too_deep_for_the_models_is_a_leak_under_any_rules(tmp_path):
    result = run(tmp_path, tally_of(crack(85, 20)), plan={"criteria": ["asme_b31_8s"]}, **QUIET)
    assert np.isnan(result.cracks.burst_mpa.item())
    assert result.cracks.due_date.item() == datetime.date(2024, 2, 29)
    assert result.pf_km.pf[0] == pytest.approx(1)


def test_a_crack_is_due_at_half_its_life_under_stress_corrosion(tmp_path):
    """So short a crack holds MAOP until it is 80 % deep, 6 mm on."""
    result = by_rules(tmp_path, ["asme_b31_8s"], crack(20, 20), cracks={"stress_corrosion_rate": "0.5 mm/yr"})
    assert result.cracks.remaining_years.item() == pytest.approx(12, rel=1e-3)
    assert abs(result.cracks.due_date.item() - datetime.date(2030, 2, 28)).days <= 1
    assert (np.diff(result.pf_threats.query("threat == 'cracks'").pf) > 0).all()


@pytest.mark.slow
def test_life_under_a_pressure_history_goes_as_the_cube_of_the_range(tmp_path):
    lives = []
    for low in (40, 10):
        (tmp_path / "p.csv").write_text("min pressure [bar],max pressure [bar]\n" + f"{low},70\n" * 100)
        history = {"file": "p.csv", "duration": "1 yr"}
        lives.append(
            by_rules(
                tmp_path, ["default"], crack(30, 100), cracks={"pressure_history": history}
            ).cracks.remaining_years.item()
        )
    assert lives[0] / lives[1] == pytest.approx(8, rel=1e-3)


@pytest.mark.slow
def test_only_a_repair_of_the_right_kind_mends_a_dent_or_a_crack(tmp_path):
    cases = [
        ("sleeve", dent(7)),
        ("recoat", dent(7)),
        ("sleeve", crack(60)),
        ("type B sleeve", crack(60)),
        ("cut out", crack(60)),
        ("composite", dent(15, TOP, event="buckle", comment="gouged")),
    ]
    log = [f"{place(n) + 19},{place(n) + 22},{method},2024-04-01" for n, (method, _) in enumerate(cases)]
    (tmp_path / "log.csv").write_text("from [m],to [m],repair,date\n" + "\n".join(log))
    result = by_rules(tmp_path, ["49cfr192"], *(flaw for _, flaw in cases), repair_log="log.csv")
    assert [len(at(result.repairs, number)) for number in range(6)] == [0, 1, 1, 0, 0, 1]


@pytest.mark.slow
def test_they_reach_the_dig_list_in_french_and_the_crews_copy_closes_them(tmp_path):
    tally = tally_of(pit(10), dent(1, TOP, comment="with gouge"), crack(60))
    keys = {"report": {"language": "fr"}, "plan": {"criteria": ["49cfr192"]}} | QUIET
    result = stored(write_line(tmp_path, tally, **keys), tmp_path / "out")
    book = openpyxl.load_workbook(result.run_dir / "dig_list.xlsx")

    def text(name):
        return " ".join(str(cell) for row in book[name].values for cell in row)

    assert "192.714(d)(1)(ii)" in text("Conformité")
    assert "immédiat" in text("Enfoncements")
    assert "immédiat" in text("Fissures")
    assert "enfoncement" in text("D001")
    assert "fissure" in text("D002")
    page = (result.run_dir / "report.html").read_text(encoding="utf-8")
    assert 'id="chart-dents"' in page
    assert 'id="chart-cracks"' in page
    explained = dict(pigrun.explain(result.run_dir, anomaly="D001") + pigrun.explain(result.run_dir, km=2))
    assert "tally.csv, row 7" in explained["Dent R7"][0]
    assert any("CorLAS" in line for line in explained["Crack R10"])

    sheet = book["Résultats de fouille"]
    columns = {cell.value: cell.column for cell in sheet[1]}
    for row in range(2, 4):
        is_dent = sheet.cell(row, columns["Anomalie"]).value == "R7"
        sheet.cell(row, columns["Date de la fouille"], datetime.date(2024, 5, 1))
        sheet.cell(row, columns["Réparation réalisée"], "manchon" if is_dent else "manchon type B")
        sheet.cell(row, columns["Commentaire"], "enfoncement confirmé" if is_dent else "fissure confirmée")
    book.save(tmp_path / "done.xlsx")
    again = run(tmp_path, tally, dig_results="done.xlsx", **keys)
    assert (again.dents.repaired.item(), again.cracks.repaired.item(), answer(again)) == (True, True, "yes")


@pytest.mark.slow
def test_the_real_line_assesses_its_dents_and_speaks_of_its_seam_once(shared, tmp_path):
    result = assessed(shared / "cases/field-24in/latest-only.yaml", tmp_path)
    assert (len(result.dents), result.dents.strain.count(), result.dents.repaired.sum()) == (8, 6, 2)
    assert result.not_assessed.query("kind == 'dent'").reason.tolist() == ["it has no depth"] * 2
    (message,) = (line for line in result.warnings.splitlines() if "328" in line)
    assert message.startswith("Seam anomalies: 2 are assessed")
