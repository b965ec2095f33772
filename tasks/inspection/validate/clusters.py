"""Clusters and their members, so that both are never counted."""

import numpy as np
import pandas as pd

from engine.clusters import members_by_position
from tasks.inspection.validate.measures import sized


def cluster_rows(features: pd.DataFrame, diameter_mm: pd.Series) -> pd.Series:
    """For each member of a listed cluster, the cluster's source row. `features` are in order of distance."""
    rows = features[sized(features)]
    parent = pd.Series(np.nan, index=features.index)
    clusters, others = rows[rows.is_cluster], rows[~rows.is_cluster]
    if clusters.empty:
        return parent

    # Where the tally links them, a member names its cluster's own identifier or shares its cluster number.
    linked = others[others.cluster_id.notna()]
    if len(linked):
        keys = pd.concat(
            [
                clusters.assign(key=clusters.cluster_id.fillna(clusters.feature_id)),
                clusters.assign(key=clusters.feature_id),
            ]
        )
        pairs = linked.reset_index().merge(keys, left_on="cluster_id", right_on="key", suffixes=("", "_of"))
        pairs["gap"] = (pairs.distance_m - pairs.distance_m_of).abs()
        pairs = pairs[pairs.gap <= pairs.length_mm_of / 1000 + 1].sort_values("gap", kind="stable")
        pairs = pairs.drop_duplicates("index")
        parent[pairs["index"]] = pairs.source_row_of.to_numpy()
        return parent

    found = members_by_position(
        rows.is_cluster.to_numpy(),
        rows.distance_m.to_numpy(),
        rows.length_mm.to_numpy() / 1000,
        rows.clock_deg.to_numpy(),
        np.degrees(2 * rows.width_mm / diameter_mm[rows.index]).to_numpy(),
        rows.depth_mm.to_numpy(),
    )
    parent[rows.index[found >= 0]] = rows.source_row.to_numpy()[found[found >= 0]]
    return parent
