"""A severe anomaly that later runs lose, or read as far smaller, keeps the line from a Yes."""

import pytest
from lines import run

WELDS = (0, 12, 23.5, 36, 47, 59.3, 71, 83.4, 95, 107.2, 119, 130.1, 142)
SLIGHT = ((5, 3), (17, 6), (29, 8), (41, 2), (77, 5), (101, 7), (125, 4))  # distance and clock
QUIET = {"growth": {"mean": "0.02 mm/yr", "sd": "0.01 mm/yr"}, "as_of": "2024-06-30"}


def pit(at, depth, length=30, hour=6):
    return f"{at},metal loss,{depth},{length},30,{hour}:00\n"


def assessed_over(folder, *tallies, **keys):
    """Runs five years apart, of a line that is otherwise quiet."""
    common = "distance [m],event,depth [%],length [mm],width [mm],clock\n"
    common += "".join(f"{at},girth weld,,,,\n" for at in WELDS) + "".join(pit(at, 12, 20, hour) for at, hour in SLIGHT)
    runs = []
    for number, rows in enumerate(tallies):
        (folder / f"{number}.csv").write_text(common + rows + pit(90 + number, 11, 20, 2 + 3 * number))
        year = 2024 - 5 * (len(tallies) - 1 - number)
        runs.append({"name": str(number), "file": f"{number}.csv", "date": f"{year}-02-01"})
    return run(folder, inspections=runs, **QUIET | keys)


NEIGHBOUR, UPSTREAM = pit(65.25, 44, hour=12), pit(63.6, 24, hour=12)
LOST = {
    "matched to a shallow pit": ([pit(65, 85), pit(65.25, 10)], {}),
    "one of two twins": ([pit(65, 85) + pit(65.002, 12), pit(65.001, 12)], {}),
    "a twin, beside a pit that has its own match": (
        [pit(65, 85) + pit(65.002, 12) + pit(65.25, 53, hour=12), pit(65.001, 12) + pit(65.25, 53, hour=12)],
        {},
    ),
    "beside an old neighbour": ([pit(65, 70) + NEIGHBOUR, NEIGHBOUR, NEIGHBOUR], {}),
    "long, beside a short pit": ([pit(65, 38, 1500) + UPSTREAM, UPSTREAM, UPSTREAM], {"maop": "95 bar"}),
    "long, and then short": ([pit(65, 38, 1500), pit(65, 30)], {"maop": "95 bar"}),
}
FOUND = {
    "within the tools' error": [pit(65, 45), pit(65, 24)],
    "read shallow by one run": [pit(65, 55), pit(65, 12), pit(65, 50)],
    "missed by one run": [pit(65, 55), "", pit(65, 50)],
}


@pytest.mark.slow
@pytest.mark.parametrize("case", LOST)
def test_it_needs_a_disposition(tmp_path, case):
    tallies, keys = LOST[case]
    result = assessed_over(tmp_path, *tallies, **keys)
    assert result.unmatched[["run", "source_row"]].values.tolist() == [["0", 2 + len(WELDS) + len(SLIGHT)]]
    assert not result.facts["verdict"]["answer"].startswith("yes")


@pytest.mark.slow
@pytest.mark.parametrize("case", FOUND)
def test_it_is_assessed_with_the_last_run(tmp_path, case):
    assert assessed_over(tmp_path, *FOUND[case]).unmatched.empty


@pytest.mark.slow
@pytest.mark.parametrize("last", [pit(65, 22), ""], ids=["shallower again", "gone"])
def test_a_pit_does_not_fade_away_in_steps(tmp_path, last):
    result = assessed_over(tmp_path, pit(65, 62), pit(65, 38), last)
    assert result.unmatched[["run", "depth_mm"]].values.tolist() == [
        ["1", pytest.approx(0.62 * result.anomalies.wall_mm[0])]
    ]
