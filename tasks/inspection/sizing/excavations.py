"""A table of depths measured in the ditch."""

import numpy as np
import pandas as pd

from data_contracts.errors import InputError
from data_contracts.line.sources import Inspection
from engine.arrays import Bools, Floats
from tasks.inspection.ingest.depths import in_mm
from tasks.inspection.reading.table import Table
from tasks.inspection.side_tables import side_table
from tasks.inspection.sizing.calibration import FAR_SHALLOWER
from tasks.inspection.sizing.links import REACH_M, dated_before, link
from tasks.runtime.messages import Message
from tasks.runtime.phrases import shown, some_rows
from tasks.runtime.stage import Stage


def read_excavations(out: Stage, run: Inspection, anomalies: pd.DataFrame, clusters: Bools) -> pd.DataFrame:
    """The measurements, each with its anomaly's columns. `anomaly` is that one's row, or -1 if it is not to be used."""
    source = run.excavations
    assert source
    with side_table(out, source, Message("excavations_of", run=run.name)) as table:
        links = link(table, anomalies, clusters)
        dug = anomalies.reindex(links.anomaly).reset_index(drop=True)
        wall = dug.wall_mm.fillna(out.line.pipe.wall_thickness).to_numpy()
        measured = _depth(table, "field_depth", wall)
        reported = dug.depth_mm.to_numpy()
        if "depth" in table.mapping:
            reported = np.where(np.isnan(reported), _depth(table, "depth", wall), reported)
    if (bad := ~((measured >= 0) & (measured <= wall)) | (table.misshapen != "").to_numpy()).any():
        raise InputError(
            f"{table.where}, {some_rows(table.rows[bad])}: the measured depth is not a number from 0 to the wall. "
            "Correct it, or delete the row."
        )
    if (lost := np.isnan(reported) | (links.has_distance & (links.anomaly < 0))).any():
        out.warn(
            "excavation_not_linked", file=table.place, rows=some_rows(table.rows[lost]), run=run.name, reach=REACH_M
        )
    for column in table.unread():
        if "length" in out.vocabulary.words(column.header):
            out.warn("measured_length_unread", file=table.place, header=shown(column.header))

    # A measurement of the wrong spot, or an old one, must not clear a deep defect.
    drop, older = (dug.depth_mm.to_numpy() - measured) / wall, dated_before(table, run.date.year)
    if (doubtful := ((drop > FAR_SHALLOWER) & ~links.sure) | ((drop > 0) & older)).any():
        out.warn("measurement_in_doubt", file=table.place, rows=some_rows(table.rows[doubtful]), run=run.name)
    return dug.assign(
        anomaly=np.where(doubtful, -1, links.anomaly),
        excavation_row=table.rows,
        reported_mm=reported,
        measured_mm=measured,
        wall_mm=wall,
        has_distance=links.has_distance,
        late=False,
        tests_tool=np.isfinite(reported) & ~doubtful,
    )


def _depth(table: Table, name: str, wall_mm: Floats) -> Floats:
    return in_mm(table, name, table.values(name), wall_mm, np.ones(len(table), bool))
