"""How well an inspection finds cracks."""

import numpy as np
import pandas as pd

from data_contracts.errors import InputError
from data_contracts.line.threats import Welds
from engine.welds.inspection import Cracks, Detection, fit_detection, inspection_quality, witness_sample
from tasks.inspection.reading.table import each_distinct
from tasks.inspection.side_tables import side_table
from tasks.runtime.messages import Message
from tasks.runtime.phrases import some_rows
from tasks.runtime.stage import Figures, Stage


class TrialsFigures(Figures):
    """What `detection_curve` puts under `trials`."""

    with_a_crack: int
    share_found: float


def detection_curve(out: Stage, settings: Welds) -> Detection | None:
    if not (curve := settings.detection):
        return None
    if not curve.trials:
        return Detection(curve.a50 or 0, curve.a90 or 0)
    with side_table(out, curve.trials, Message("word", word="Detection trials")) as table:
        (depth,), cues = table.clean_columns("depth"), out.vocabulary.cues
    words = pd.Series(each_distinct(table.text("found"), lambda text: " ".join(out.vocabulary.words(text))))
    found = words.isin(cues["yes"]).to_numpy()
    if (bad := ~(found | words.isin(cues["no"])) | (depth < 0)).any():
        raise InputError(
            f"{table.where}, {some_rows(table.rows[bad])}: a trial needs a depth of 0 or more, and yes or no. Correct it."
        )
    cracked = depth > 0  # a trial with no crack says nothing about finding one
    try:
        fitted = fit_detection(depth[cracked], found[cracked])
    except ValueError as error:
        raise InputError(f"{table.where}: {error}. Add trials, or give a50 and a90.") from error
    out.facts["trials"] = {"with_a_crack": int(cracked.sum()), "share_found": float(found[cracked].mean())}
    return fitted


def report_quality(out: Stage, settings: Welds, kinds: list[Cracks], welds: np.ndarray) -> None:
    """For an inspection of every weld now: the share found, the cracks missed, and the law that they follow."""
    detection = kinds[0].detection
    assert detection
    depths = np.linspace(0, settings.critical_depth, 41)[:-1]
    quality = inspection_quality(kinds, settings.cracks_per_weld * welds, depths)
    table = pd.DataFrame({"depth_mm": depths, "pod": detection.chance(depths), **quality._asdict()})
    out.write("weld_detection", table)
    sample = witness_sample(
        quality.cracks[0] / welds.sum(), quality.share_found[0], settings.witness_confidence, round(welds.sum())
    )
    out.facts.update(
        table.iloc[0][["cracks", "share_found", "missed", "risk_of_missing"]].to_dict(),
        **detection._asdict(),
        witness_sample=sample,
    )
    out.assume_defaults("welds", settings, "witness_confidence")
