"""Dimension classes of the Pipeline Operators Forum."""

import numpy as np
from numpy.typing import ArrayLike

from engine.arrays import floats


def dimension_class(length_mm: ArrayLike, width_mm: ArrayLike, wall_mm: ArrayLike) -> np.ndarray:
    """GENE, PITT, PINH, AXGR, CIGR, AXSL or CISL; "" where the width is unknown."""
    length, width, wall = floats(length_mm, width_mm, wall_mm)
    a = np.maximum(wall, 10)
    classes = {
        "": np.isnan(width),
        "PINH": (width < a) & (length < a),
        "AXSL": width < a,
        "CISL": length < a,
        "GENE": (width >= 3 * a) & (length >= 3 * a),
        "AXGR": length >= 2 * width,
        "CIGR": width >= 2 * length,
    }
    return np.select(list(classes.values()), list(classes), "PITT")
