"""Line-pipe grades of API 5L."""

import contextlib
import re

import numpy as np
from numpy.typing import ArrayLike, NDArray

from data_contracts.errors import suggestion

# Specified minimum yield and tensile strengths, in MPa.
GRADES = {
    "B": (241.0, 414.0),
    "X42": (290.0, 414.0),
    "X46": (317.0, 434.0),
    "X52": (359.0, 455.0),
    "X56": (386.0, 490.0),
    "X60": (414.0, 517.0),
    "X65": (448.0, 531.0),
    "X70": (483.0, 565.0),
    "X80": (552.0, 621.0),
}
_ISO_NAMES = dict(zip((f"L{n}" for n in (245, 290, 320, 360, 390, 415, 450, 485, 555)), GRADES, strict=True))


def grade_name(text: str) -> str:
    """The key in `GRADES` for a spelling such as 'API 5L X-52', 'X65M', 'Gr. B' or 'L360'. In 'L415/X60' both must agree."""
    if len(parts := re.split(r"/| or | \(", str(text).rstrip(")"))) == 2:
        with contextlib.suppress(ValueError):
            if (first := grade_name(parts[0])) == grade_name(parts[1]):
                return first
    name = re.sub(r"API|5L|GRADE|GR|PSL[12]|[\s._-]", "", re.sub(r"PSL\s+", "PSL", str(text).upper()))
    name = re.sub(r"(?<=.)[MNQ][BES]?$", "", name)
    name = _ISO_NAMES.get(name, name)
    if name not in GRADES:
        raise ValueError(f"'{text}' is not a known grade. {suggestion(name, GRADES)} Or give smys and smts.")
    return name


def tensile_for(smys_mpa: ArrayLike) -> NDArray[np.float64]:
    """The tensile strength that goes with a yield strength, interpolated between the grades."""
    yields, tensiles = zip((100, 160), (207, 331), *GRADES.values(), (1200, 1250), strict=True)
    return np.interp(np.asarray(smys_mpa, dtype=float), yields, tensiles)
