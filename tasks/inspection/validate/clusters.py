"""Clusters and their members, so that both are never counted."""

import numpy as np
import pandas as pd

from engine.clusters import members_by_position
from tasks.inspection.validate.measures import sized


def cluster_rows(features: pd.DataFrame, diameter_mm: pd.Series) -> pd.Series:
    """For each member of a listed cluster, the cluster's source row. Clusters nest. `features` are in order of distance."""
    is_sized, parent = sized(features), pd.Series(np.nan, index=features.index)
    clusters = features[is_sized & features.is_cluster]
    if clusters.empty:
        return parent

    rows = features[is_sized]
    if rows.cluster_id.notna()[~rows.is_cluster].any() or _points_at_a_cluster(clusters).any():
        return _outermost(_linked(rows), features.source_row).reindex(features.index)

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


def _points_at_a_cluster(clusters: pd.DataFrame) -> pd.Series:
    """Otherwise a cluster's `cluster_id` is a number that it shares with its members."""
    nested = clusters.cluster_id.isin(clusters.feature_id.dropna()) & (clusters.cluster_id != clusters.feature_id)
    return nested & (clusters.cluster_id.isna().any() or (clusters.cluster_id == clusters.feature_id).any())


def _linked(rows: pd.DataFrame) -> pd.Series:
    """Each member's nearest cluster of that identifier or number, by its source row."""
    clusters = rows[rows.is_cluster]
    nested = _points_at_a_cluster(clusters)
    shared = clusters.cluster_id.mask(nested).fillna(clusters.feature_id)
    keys = pd.concat([clusters.assign(key=shared), clusters.assign(key=clusters.feature_id)])
    members = pd.concat([rows[~rows.is_cluster], clusters[nested]]).dropna(subset="cluster_id")
    pairs = members.reset_index().merge(keys, left_on="cluster_id", right_on="key", suffixes=("", "_of"))
    pairs["gap"] = (pairs.distance_m - pairs.distance_m_of).abs()
    larger = (pairs.length_mm_of > pairs.length_mm) | (
        (pairs.length_mm_of == pairs.length_mm) & pairs.cluster_id_of.isna()
    )
    pairs = pairs[(pairs.gap <= pairs.length_mm_of / 1000 + 1) & (larger | ~pairs.is_cluster)]
    return (
        pairs.sort_values("gap", kind="stable").drop_duplicates("index").set_index("index").source_row_of.astype(float)
    )


def _outermost(parent: pd.Series, source_row: pd.Series) -> pd.Series:
    """A cluster's parent is larger than itself or has none, so no chain is a loop."""
    of_row = parent.set_axis(source_row[parent.index])
    while (above := parent.map(of_row)).notna().any():
        parent = above.fillna(parent)
    return parent
