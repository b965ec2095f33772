"""Pf of each kilometre from the pits that the population model expects, and no tally shows."""

import numpy as np
import pandas as pd

from engine.burst import MODELS
from engine.kilometres import probability
from engine.pf.curves import unlisted_hazards
from engine.pf.inputs import Defects, Pf
from tasks.inspection.growth.population.forecast import CURVE_COLUMNS
from tasks.runtime.pipe import pipe_at
from tasks.runtime.refs import Ref
from tasks.runtime.stage import Figures, Stage, stage
from tasks.threats.conditions import rupture_share_of, scatter_of
from tasks.threats.items import item_table

THREAT = "unlisted_corrosion"
_EVEN_SHARE = 0.2  # of the pits, spread by length. The others lie where the listed ones do
_LENGTH_SHARES = np.array([0.2, 0.2, 0.2, 0.2, 0.1, 0.06, 0.03, 0.01])  # of the listed lengths, shortest first


class UnlistedFigures(Figures):
    pits: float  # expected now
    failures: float  # expected by the horizon, over the whole line


@stage("unlisted_items", figures=UnlistedFigures)
def unlisted(out: Stage, unlisted_pits: Ref | None, anomalies: Ref | None, extent: Ref | None) -> None:
    """At MAOP, in the kilometres that the last run covers. The soil model has the others."""
    if not unlisted_pits or not anomalies or not extent:
        return out.skip("no_population_forecast")
    line, settings = out.line, out.line.reliability
    strength = f"{MODELS[settings.burst_model].strength}_mpa"
    of_pipe = ["diameter_mm", "wall_mm", "smys_mpa", "smts_mpa", "maop_mpa"]
    listed = out.read(anomalies, ["km", "kind", "length_mm", *of_pipe])
    listed = listed[listed.kind != "manufacturing"]
    rows = out.read(extent, inspected=True)
    rows["distance_m"] = (rows.from_m + rows.to_m) / 2
    pipe = listed.groupby("km")[of_pipe].median().reindex(rows.km).reset_index(drop=True)
    pipe = pipe.fillna(pipe_at(line, rows.distance_m.to_numpy())[of_pipe])

    kinds, kind = np.unique(pipe.to_numpy(), axis=0, return_inverse=True)
    lengths = listed.length_mm.quantile(np.cumsum(_LENGTH_SHARES) - _LENGTH_SHARES / 2).to_numpy()
    like = pd.DataFrame(np.repeat(kinds, lengths.size, axis=0), columns=of_pipe)
    like["length_mm"] = np.tile(lengths, len(kinds))
    defects = Defects(like.diameter_mm, like.wall_mm, like[strength], like.maop_mpa, 0, like.length_mm, 0, 0, 0, 0)
    pits = out.read(unlisted_pits, CURVE_COLUMNS).to_numpy()
    leaks, bursts = unlisted_hazards(
        defects,
        pits,
        model=settings.burst_model,
        scatter=scatter_of(settings),
        usage_factor=settings.usage_factor,
        leak_fraction=settings.leak_fraction,
        length_rate_mm_yr=line.growth.length_rate,
    )
    ruptures = (
        bursts * rupture_share_of(like, like.length_mm + line.growth.length_rate * settings.horizon_years)[:, None]
    )
    share = _shares(rows, listed)[:, None]
    leak, burst, rupture = (
        share * (_LENGTH_SHARES @ part.reshape(len(kinds), lengths.size, -1))[kind.ravel()]
        for part in (leaks, bursts, ruptures)
    )
    # Long pits burst first, so the share falls with time. Its highest is kept.
    rows["rupture_share"] = np.minimum((rupture / np.maximum(burst, 1e-300)).max(axis=1), 1)
    first = probability(leak + burst) / np.maximum(leak + burst, 1e-300)
    items = rows.assign(
        item_id="unlisted corrosion in km " + rows.km.astype("str"), threat=THREAT, action="inspect", cost=0.0
    )
    out.write("unlisted_items", item_table(items, Pf(first * leak, first * burst)))

    out.facts.update(pits=float(pits[0, 0]), failures=float((leak + burst)[:, -1].sum()))
    out.assume("unlisted_corrosion", share=1 - _EVEN_SHARE, **out.facts)


def _shares(rows: pd.DataFrame, listed: pd.DataFrame) -> np.ndarray:
    counts = listed.groupby("km").size().reindex(rows.km, fill_value=0).to_numpy()
    lengths = (rows.to_m - rows.from_m).to_numpy()
    return (1 - _EVEN_SHARE) * counts / max(counts.sum(), 1) + _EVEN_SHARE * lengths / lengths.sum()
