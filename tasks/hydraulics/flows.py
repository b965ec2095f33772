"""The flows over which accumulation is averaged: those of an upset, or those of a history."""

import numpy as np
import pandas as pd

from data_contracts.errors import InputError
from data_contracts.line.quantities import flow_amount
from data_contracts.line.sources import FlowHistory
from engine.arrays import Floats
from engine.flow.accumulation import UPSET_WEIGHTS, upset_flows
from tasks.hydraulics.solver import Solver
from tasks.inspection.reading.table import Table
from tasks.inspection.reading.times import time_shares
from tasks.inspection.side_tables import side_table
from tasks.runtime.messages import Message
from tasks.runtime.phrases import some_rows
from tasks.runtime.stage import Stage

_CLASSES = 200
_STOPPED = 0.01  # of the nominal flow: nothing is swept below this anyway


def read_flow_history(out: Stage, source: FlowHistory) -> tuple[Table, Floats, Floats, Message]:
    """The flows in their own unit, each one's share of the time, and how that was settled."""
    with side_table(out, source, Message("word", word="Flow history")) as table:
        table.skip_gaps("flow")
        (flows,) = table.clean_columns("flow")
        weights, weighting = time_shares(table)
    return table, flows, weights, weighting


def flow_distribution(out: Stage, solver: Solver) -> pd.DataFrame:
    settings = out.line.accumulation
    if not (source := settings.flow_history):
        out.assume_defaults("accumulation", settings, "upset_flow")
        return pd.DataFrame({"flow_fraction": upset_flows(*settings.upset_flow), "weight": UPSET_WEIGHTS})

    table, flows, weights, weighting = read_flow_history(out, source)
    unit = table.units[table.mapping["flow"][0].index]
    flows *= {"%": 0.01, "fraction": 1.0}.get(unit) or solver.mass_flow(flow_amount(f"1 {unit}")) / solver.nominal_kg_s
    if (odd := (flows < 0) | (flows > 5)).any():
        raise InputError(
            f"{table.where}, {some_rows(table.rows[odd])}: the flow is negative, or over 5 times the nominal. Check its unit."
        )
    out.assume("accumulation_over_history", count=flows.size, mean=np.sum(flows * weights), weighting=weighting)
    flows = np.maximum(flows, _STOPPED)
    classes = (
        pd.DataFrame({"weight": weights, "moment": flows * weights})
        .groupby((flows / flows.max() * _CLASSES).astype(int))
        .sum()
    )
    classes = classes[classes.weight > 0]
    return classes.assign(flow_fraction=classes.moment / classes.weight, weight=classes.weight.clip(upper=1))
