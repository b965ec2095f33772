"""The threats that pigrun assesses."""

from tasks.runtime.chain import Chain
from tasks.runtime.refs import Ref, Tables
from tasks.runtime.stage import Stage
from tasks.threats.cracks.threat import Cracks
from tasks.threats.dents.threat import Dents
from tasks.threats.interface import Threat
from tasks.threats.items import Items
from tasks.threats.low_points.threat import LowPoints
from tasks.threats.metal_loss.threat import MetalLoss
from tasks.threats.soil.threat import Soil
from tasks.threats.unlisted.threat import Unlisted
from tasks.threats.welds.threat import Welds

# Each may use the tables of those before it.
THREATS: list[Threat] = [
    MetalLoss(),
    Unlisted(),
    Dents(),
    Cracks(),
    LowPoints(),
    Soil(),
    Welds(),
]


def assess_threats(run: Chain, known: Tables) -> Tables:
    """Run each threat's stages, and return their tables."""
    tables: dict[str, Ref | None] = {}
    for threat in THREATS:
        tables.update(threat.assess(run, {**known, **tables}))
    return tables


def conclude_threats(run: Chain, known: Tables) -> Tables:
    """Run the stages that follow the plan, and return their tables."""
    return {name: table for threat in THREATS for name, table in threat.conclude(run, known).items()}


def items_by_threat(out: Stage, tables: Tables) -> dict[Threat, Items]:
    """Of the threats that were assessed."""
    return {threat: items for threat in THREATS if (items := threat.items(out, tables))}
