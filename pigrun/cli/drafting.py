"""The commented line file that `pigrun init` writes. What the exports do not say is left blank, never guessed."""

import json
import os
from collections.abc import Iterator, Sequence
from pathlib import Path

from data_contracts.columns import COLUMNS
from data_contracts.errors import InputError
from data_contracts.grades import GRADES
from data_contracts.vocabulary import vocabulary
from tasks.inspection.draft import Export, survey

_FILL = "FILL IN"
_OPTIONS = """
# Yearly targets for each kilometre. Those of CSA Z662 annex O are for gas, and stricter where people live.
# For a liquid line, give your own, like targets: {leak_per_km_year: 1e-3, burst_per_km_year: 1e-4}
reliability:
  targets: annex_o
# location_class: 1  # 1 to 4, or give population_density. Sections may have their own
# Corrosion growth. Two runs give it; with one, give `commissioned` above, or your own figures here.
# growth: {law: lognormal, mean: 0.15 mm/yr, sd: 0.075 mm/yr}

# Where the pipe, MAOP or operating pressure differs along the line.
# sections:
#   - {from: 0 km, to: 12 km, wall_thickness: 9.5 mm, operating_pressure: 55 bar}

# For a gas line: the local pressure, and where liquid gathers.
# gas:
#   composition: {methane: 95, ethane: 3, nitrogen: 1, carbon_dioxide: 1}
# operation:
#   flow: 300000 Sm3/h
#   inlet_pressure: 68 bar
#   inlet_temperature: 30 degC
#   soil_temperature: 15 degC
#   heat_transfer: 1.7 W/m^2/K

# Filled copies of dig_list.xlsx.
# dig_results: [digs-spring.xlsx]
"""


def _quoted(text: str) -> str:
    return json.dumps(text, ensure_ascii=not text.isprintable())


def _one_line(text: str) -> str:
    return " ".join("".join(c if c.isprintable() else " " for c in text).split())


def draft(paths: Sequence[Path], folder: Path) -> str:
    """The text of a line file that will be saved in `folder`."""
    paths = [path for path in paths if not path.name.startswith("~$")]  # a wildcard also finds Excel's lock files
    if stray := [path for path in paths if path.suffix.lower() in (".yaml", ".yml")]:
        raise InputError(f"{stray[0]} is a line file, not an export. Give the vendor's workbook or CSV.")
    if not paths:
        raise InputError("A name that starts with ~$ is Excel's lock on a workbook. Give the workbook itself.")
    exports = [export for path in dict.fromkeys(paths) for export in survey(path, vocabulary())]
    tallies = [export for export in exports if not export.is_profile]
    if all(export.date for export in tallies):
        tallies.sort(key=lambda export: str(export.date))
    pipe = {name: value for export in tallies for name, value in export.pipe.items()}

    def known(name: str, example: str) -> str:
        if name not in pipe:
            return f" # {_FILL}, like {example}"
        return "{:g} {}  # the commonest in the exports: check it".format(*pipe[name])

    lines = [
        f"# Drafted by `pigrun init`. Complete each {_FILL}, then run `pigrun check` on this file.",
        "# Quantities carry units. Pressures are gauge, unless written bara or psia.",
        f"name: {_quoted(paths[0].stem)}",
        f"product:  # {_FILL}: gas or liquid",
        f"maop: {known('maop', '70 bar')}",
        "# commissioned: 1985-06-30",
        "pipe:",
        f"  outside_diameter: {known('diameter', '24 in')}",
        f"  wall_thickness: {known('wall', '9.5 mm')}",
        _steel(pipe.get("smys")),
        "  # design_factor: 0.72  # the default",
    ]
    if tallies:
        lines.append("inspections:")
    names: set[str] = set()
    for export in tallies:
        name = export.sheet if export.sheet and sum(e.path == export.path for e in tallies) > 1 else export.path.stem
        name = f"{name}-{len(names) + 1}" if name in names else name
        names.add(name)
        lines += [f"  - name: {_quoted(name)}", *(f"    {line}" for line in _inspection(export, folder))]
    profiles = [export for export in exports if export.is_profile]
    if len(profiles) > 1:
        raise InputError(f"{profiles[0].path} and {profiles[1].path} are both elevation profiles. Give one.")
    for export in profiles:
        lines += ["profile:", *(f"  {line}" for line in _location(export, folder))]
    return "\n".join(lines) + "\n" + _OPTIONS


def _steel(smys: tuple[float, str] | None) -> str:
    if not smys:
        return f"  grade:  # {_FILL}, like X52; or give smys and smts"
    mpa = smys[0] * (COLUMNS["smys"][smys[1]] or 0)
    grade = next((name for name, (value, _) in GRADES.items() if abs(mpa / value - 1) < 0.01), None)
    value = f"grade: {grade}" if grade else "smys: {:g} {}".format(*smys)
    return f"  {value}  # from the commonest SMYS in the exports: check it"


def _location(export: Export, folder: Path) -> Iterator[str]:
    try:
        path = Path(os.path.relpath(export.path.resolve(), folder.resolve()))
    except ValueError:  # on another drive
        path = export.path.resolve()
    yield f"file: {_quoted(path.as_posix())}"
    if export.sheet is not None:
        yield f"sheet: {_quoted(export.sheet)}"


def _inspection(export: Export, folder: Path) -> Iterator[str]:
    yield from _location(export, folder)
    yield (f"date: {export.date}  # from the export: check it" if export.date else f"date:  # {_FILL}, like 2024-03-31")
    yield "discovered:  # when its report was in hand, if you know. Due dates count from then"
    yield "tool:  # from the vendor's report; if blank, the tally's own tolerances, or else the defaults"
    yield "  depth_tolerance:  # like 10 %, the default. No other figure moves the plan more"
    yield "  length_tolerance:  # like 10 mm, the default"
    if export.problem:
        yield f"# {_FILL}: {_one_line(export.problem)}"
    if export.unitless:
        yield "units:"
        for name in export.unitless:
            header = _one_line(export.understood[name])
            yield f"  {name}:  # {_FILL} for '{header}': one of {', '.join(COLUMNS[name])}"
    yield "columns:  # the commented ones were recognised; uncomment one to change it"
    for name in export.missing:
        yield f"  {name}:  # {_FILL} with its header, from: {_one_line('; '.join(export.headers))[:500]}"
    for name, header in export.understood.items():
        yield f"  # {name}: {_quoted(_one_line(header))}"
