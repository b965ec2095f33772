"""All that pigrun makes of a line's seam anomalies, in one message."""

import pandas as pd

from tasks.inspection.ingest.traits import has_trait
from tasks.runtime.messages import Message
from tasks.runtime.phrases import some_rows
from tasks.runtime.refs import Ref
from tasks.runtime.stage import Stage

_NARROW = ("AXGR", "AXSL")


def report_seams(out: Stage, features: Ref, as_cracks: pd.DataFrame, as_corrosion: pd.DataFrame) -> None:
    """Also writes what the rules on seams never see, and the loss that only the seam's type can clear."""
    last, kinds = out.line.inspections[-1].name, ["manufacturing", "seam_anomaly"]
    listed = out.read(features, ["source_row", "kind", "traits", "depth_mm"], run=last, kind=kinds)
    unsized = listed[listed.depth_mm.isna() & ((listed.kind == "seam_anomaly") | has_trait(listed.traits, "seam"))]
    untyped = as_corrosion[as_corrosion.seam == "unknown"]
    typed = as_corrosion[as_corrosion.seam != "unknown"]
    narrow = untyped[untyped.dimension_class.isin(_NARROW)]

    parts = [
        (as_cracks, Message("seam_as_cracks", count=len(as_cracks), rows=some_rows(as_cracks.source_row))),
        (unsized, Message("seam_unsized", count=len(unsized))),
        (untyped, Message("seam_untyped", count=len(untyped), narrow=len(narrow))),
        (typed, Message("seam_as_corrosion", count=len(typed))),
    ]
    if said := [message for rows, message in parts if len(rows)]:
        out.warn("seam_anomalies", parts=said)
    gaps = [("crack", "depth", len(unsized)), ("seam_loss", "seam_type", len(untyped))]
    out.write("crack_gaps", pd.DataFrame(gaps, columns=["feature", "missing", "features"]).query("features > 0"))
    left = narrow.assign(reason=Message("seam_loss_may_be_selective"), metal_loss_assessed=True)
    out.write("seam_not_assessed", left.assign(dent_depth_mm=None, event=None))
