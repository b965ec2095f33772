import numpy as np
import pytest

from engine.runs.alignment import Survey
from engine.runs.links import compare, deepest_links
from engine.runs.pits import Pits
from engine.simulate import simulate_line, simulate_run

LINE = simulate_line(12_000, 1200, seed=4)
EARLIER = {"offset_m": 140, "drift": 0.004, "missed_welds": 0.03, "clock_offset_deg": 40}


def survey(line, run, keep=lambda x: x > -np.inf, move=lambda x: x, welds=True, flip=1):
    """The survey, and the true pit behind each of its anomalies."""
    x = move(run.distance_m)
    rows = np.flatnonzero(keep(run.distance_m))
    rows = rows[np.argsort(x[rows])]
    pits, weld = rows[run.pit[rows] >= 0], rows[(run.pit[rows] < 0) & welds]
    sizes = run.length_mm[pits] / 1000, np.degrees(run.width_mm[pits] / 305), run.depth_mm[pits] / line.wall_mm
    found = Pits(x[pits], flip * run.clock_deg[pits] % 360, *sizes, line.internal[run.pit[pits]] * 1.0)
    return Survey(x[weld], run.joint[weld] * 1.0, found), run.pit[pits]


def scores(earlier, later):
    found = compare(earlier[0], later[0])
    right = earlier[1][found.matches.earlier] == later[1][found.matches.later]
    return found, right.mean(), right.sum() / np.intersect1d(earlier[1], later[1]).size


@pytest.mark.parametrize("welds", [True, False])
@pytest.mark.parametrize(
    ("first", "second"),
    [
        ({}, {}),
        ({"move": lambda x: 20_000 - x, "flip": -1}, {}),
        ({"keep": lambda x: x < 8000}, {"keep": lambda x: x > 5000}),
        ({}, {"keep": lambda x: (x > 7000) & (x < 9000), "move": lambda x: x - 7000}),
        ({}, {"move": lambda x: x + 1500 * (x > 6000)}),
    ],
    ids=["drift", "reversed", "overlap", "short", "rerouted"],
)
def test_precision_and_recall(first, second, welds):
    earlier = survey(LINE, simulate_run(LINE, 0, seed=1, **EARLIER), welds=welds, **first)
    later = survey(LINE, simulate_run(LINE, 7, seed=2, missed_welds=0.02), welds=welds, **second)
    found, precision, recall = scores(earlier, later)
    assert min(precision, recall) >= 0.98
    assert found.alignment.reversed == ("flip" in first)
    assert found.alignment.clock_offset_deg == pytest.approx(-40, abs=3)


def test_identical_joints_are_told_apart_by_the_anomalies():
    line = LINE._replace(weld_m=np.arange(0, 12_001, 12.0))
    earlier = survey(line, simulate_run(line, 0, seed=1, offset_m=31), keep=lambda x: x > 400)
    renumbered = earlier[0]._replace(joint=earlier[0].joint + 30), earlier[1]
    _, precision, recall = scores(renumbered, survey(line, simulate_run(line, 7, seed=2)))
    assert min(precision, recall) >= 0.98


def test_replaced_pipe_and_extra_welds():
    kept = LINE.weld_m[(LINE.weld_m < 3000) | (LINE.weld_m > 3100)]
    line = LINE._replace(weld_m=np.sort(np.r_[kept, np.arange(3003, 3100, 7.0), 8000.5]))
    later = survey(line, simulate_run(line, 7, seed=2))
    found, precision, recall = scores(survey(LINE, simulate_run(LINE, 0, seed=1, drift=0.002)), later)
    assert min(precision, recall) >= 0.98
    assert found.alignment.in_replaced_pipe(np.array([2900, 3050, 8000])).tolist() == [False, True, False]


def test_confidence_is_calibrated_in_a_crowd_and_absent_between_strangers():
    line = simulate_line(300, 4000, seed=1)
    blur = {"position_sd_m": 0.08, "clock_sd_deg": 8}
    earlier, later = (survey(line, simulate_run(line, 7 * k, seed=k, **blur)) for k in (0, 1))
    found = compare(earlier[0], later[0]).matches
    right = earlier[1][found.earlier] == later[1][found.later]
    for band in (found.confidence < 0.8, found.confidence >= 0.8):
        assert band.sum() > 200
        assert right[band].mean() == pytest.approx(found.confidence[band].mean(), abs=0.07)
    other = simulate_line(300, 4000, seed=2)._replace(weld_m=line.weld_m)
    assert (
        compare(earlier[0], survey(other, simulate_run(other, 7, **blur))[0]).matches.confidence.size
        < 0.02 * right.size
    )


@pytest.mark.parametrize("split", [False, True])
def test_one_cluster_against_several_pits(split):
    base, _ = survey(LINE, simulate_run(LINE, 0, seed=1))
    starts = np.arange(505.0, 11_000, 1000)

    def plus(rows):
        columns = np.column_stack([np.array(base.pits), np.array(rows).T])
        return base._replace(pits=Pits(*columns).take(np.argsort(columns[0])))

    pits = plus(
        [(x + gap, 20, 0.02, 5, depth, 0) for x in starts for gap, depth in ((-0.15, 0.2), (0, 0.3), (0.15, 0.4))]
    )
    boxes = plus([(x, 20, 0.4, 20, 0.45, 0) for x in starts])
    found = compare(*((boxes, pits) if split else (pits, boxes))).matches
    box, pit = (found.earlier, found.later) if split else (found.later, found.earlier)
    assert np.sum(boxes.pits.length_m[box] == 0.4) == 3 * starts.size
    growth = deepest_links(pit, box, pits.pits.depth, boxes.pits.depth)
    assert set(pits.pits.depth[pit[growth]][boxes.pits.length_m[box[growth]] == 0.4]) == {0.4}
