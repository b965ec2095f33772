import json

import pytest
from lines import BASE, write_line

from data_contracts.errors import InputError
from data_contracts.line.flow import GAS_COMPONENTS
from data_contracts.line.loading import validated
from data_contracts.line.model import Line
from data_contracts.yaml_files import read_yaml
from engine.flow.gas import COMPONENTS

TEXT = """\
name: 007
product: gas
maop: 70 bar
pipe: {outside_diameter: 24 in, wall_thickness: 9.5 mm, grade: API 5L X-52}
inspections:
  - {name: 2020, file: data\\a.csv, date: 2020-01-31}
"""
OPERATION = {
    "flow": "1 kg/s", "inlet_pressure": "60 bar", "inlet_temperature": "68 degF", "soil_temperature": "15 °C",
    "heat_transfer": "1.7 W/m²K",
}  # fmt: skip


def load(folder, text):
    (folder / "line.yaml").write_bytes(text if isinstance(text, bytes) else text.encode())
    return validated(Line, read_yaml(folder / "line.yaml"))


def build(folder, **keys):
    return validated(Line, read_yaml(write_line(folder, **keys)))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
def test_names_stay_text_and_paths_start_from_the_file(tmp_path, encoding):
    line = load(tmp_path, ("# Réseau\n" + TEXT).replace("\n", "\r\n").encode(encoding))
    assert (line.name, line.inspections[0].name, line.pipe.grade) == ("007", "2020", "X52")
    assert line.inspections[0].file == tmp_path / "data" / "a.csv"
    assert line.pipe.outside_diameter == 609.6


@pytest.mark.parametrize(
    ("text", "mpa"),
    [
        ("70 bar", 7), ("71,5 bar", 7.15), ("70 barg", 7), ("71.01325 bara", 7), ("7MPa", 7), ("7 000 kPa", 7),
        ("1000 psig", 6.894757), ("1014.696 psia", 6.894757), ("1,000.0 PSI", 6.894757), ("70 kg/cm2", 6.864655),
    ],
)  # fmt: skip
def test_pressures_are_gauge_unless_marked(tmp_path, text, mpa):
    assert build(tmp_path, maop=text).maop == pytest.approx(mpa, rel=1e-6)


@pytest.mark.parametrize(
    ("text", "value", "unit"),
    [
        ("3600 Sm3/h", 1, "Sm3/s"),
        ("8.64 MNm³/d", 100, "Nm3/s"),
        ("3.6 t/h", 1, "kg/s"),
        ("100 MMscfd", 31.008, "Nm3/s"),
    ],
)
def test_flows(tmp_path, text, value, unit):
    operation = build(tmp_path, operation=OPERATION | {"flow": text}, gas={"composition": {"methane": 100}}).operation
    assert operation.flow == (pytest.approx(value, rel=1e-4), unit)
    assert (operation.inlet_temperature, operation.soil_temperature) == pytest.approx((293.15, 288.15))


def test_rates_in_mils_are_lengths_not_angles(tmp_path):
    growth = build(tmp_path, growth={"mean": "10 mpy", "sd": "0,1 mm/an"}).growth
    assert (growth.mean, growth.sd) == pytest.approx((0.254, 0.1))


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("maop:", "moap:", r"line 3, moap: unknown key. Did you mean 'maop'"),
        ("wall_thickness", "wall_thicknes", r"line 4, pipe.wall_thicknes: .*'wall_thickness'"),
        ("70 bar", "70", r"line 3, maop: 70 has no unit"),
        ("70 bar", "70 mm", "not a unit for this"),
        ("70 bar", "1,025 psi", "ambiguous"),
        ("70 bar", "70 bar**9**9**9", "not a unit for this"),
        ("70 bar", "7000 bar", "out of range: it must be at most 100 MPa"),
        ("9.5 mm", "9,5 mm", "write decimals with a point"),
        ("X-52", "X53", "not a known grade"),
        ("2020-01-31", "01/02/2020", r"inspections\[1\].date: .*year-month-day"),
        ("product: gas", "product: gaz", "Did you mean 'gas'"),
        ("product: gas", "product: gas\nmaop: 9 bar", "'maop' is given twice"),
        ("product: gas", "product:", "product: missing"),
        ("  - {", "\t- {", "Use spaces"),
        ("data\\a.csv", '"C:\\Users\\x.csv"', "Write paths with /"),
        (TEXT, "", "must be a block"),
        (TEXT, "[" * 100, "nests deeper"),
        (TEXT, "a: &a [*a]", "aliases"),
        (
            TEXT,
            "a0: &a0 x\n" + "".join(f"a{i + 1}: &a{i + 1} [{f'*a{i},' * 9}]\n" for i in range(9)),
            "aliases",
        ),
    ],
)
def test_mistakes_name_the_line_the_key_and_the_remedy(tmp_path, old, new, message):
    with pytest.raises(InputError, match=message) as error:
        load(tmp_path, TEXT.replace(old, new))
    assert "line.yaml" in str(error.value)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"gas": {"composition": {"methane": 90, "ethane": 5}}}, "sum to 95"),
        ({"gas": {"composition": {"metane": 100}}}, "Did you mean 'methane'"),
        ({"operation": OPERATION}, "gas: missing"),
        ({"run": {"tool": {"depth_tolerance": 10}}}, "over half the wall"),
        ({"run": {"columns": {"dept": "x"}}}, "Did you mean 'depth'"),
        ({"sections": [{"from": "0 km", "to": "2 km", "maop": "5 MPa"}] * 2}, "two sections set maop"),
        (
            {"sections": [{"from": "0 m", "to": "9 m"} | steel for steel in ({"grade": "B"}, {"smys": "500 MPa"})]},
            "the steel",
        ),
    ],
)
def test_contradictions(tmp_path, keys, message):
    with pytest.raises(InputError, match=message):
        build(tmp_path, **keys)


def test_resolved_settings_load_as_the_same_line(tmp_path):
    line = build(tmp_path, operation=OPERATION, gas={"composition": {"methane": 100}}, maop=BASE["maop"])
    again = load(tmp_path, json.dumps(line.model_dump(mode="json", exclude_none=True)))
    assert again.model_dump() == line.model_dump()


def test_the_line_file_offers_the_engines_gas_components():
    assert tuple(COMPONENTS) == GAS_COMPONENTS
