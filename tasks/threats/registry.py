"""The threats that pigrun assesses."""

from tasks.runtime.stage import Stage, Tables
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
    LowPoints(),
    Soil(),
    Welds(),
]


def items_by_threat(out: Stage, tables: Tables) -> dict[Threat, Items]:
    """Of the threats that were assessed."""
    return {threat: items for threat in THREATS if (items := threat.items(out, tables))}
