"""The line's life, from the deepest pit of each zone."""

from tasks.threats.metal_loss.life.stage import LifeFigures, life

__all__ = ["LifeFigures", "life"]
