"""Numbers written as text: decimal marks, thousands separators and chainage."""

import contextlib

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from engine.arrays import Bools, Floats

_PLAIN = r"[-+]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]{1,3})?"
_SPACED = r"[-+]?\d{1,3}([ '’]\d{3})+([.,]\d*)?"
# Both a decimal and a whole number of thousands, such as 1,250.
_AMBIGUOUS = r"[-+]?[1-9]\d{0,2}[.,]\d{3}"
_FIRST = 5000  # cells, for a first look
_PLAINER = (
    {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}  # full-width forms
    | str.maketrans("\u00a0\u202f\u2009−–", "   --", "\u200b\ufeff")
)


def _forms(decimal: str) -> tuple[str, str]:
    """Patterns for a number with that decimal mark, and for one whose thousands bear the other mark."""
    mark, other = (r"\.", ",") if decimal == "." else (",", r"\.")
    return rf"[-+]?\d*{mark}\d+([eE][-+]?\d{{1,3}})?", rf"[-+]?[1-9]\d{{0,2}}({other}\d{{3}})+({mark}\d*)?"


def are_bare(cells: pd.Series | pa.Array | pa.ChunkedArray, marks: str = ".,-") -> bool:
    """A quick look at the column's bytes: whether it has digits and those marks alone. It may say no in doubt."""
    array = pa.array(cells, pa.large_string()) if isinstance(cells, pd.Series) else cells.cast(pa.large_string())
    allowed = f"0123456789{marks}".encode()
    texts = [_bytes_of(chunk) for chunk in getattr(array, "chunks", [array]) if len(chunk)]
    pieces = (text[first : first + 2**16] for text in texts for first in range(0, len(text), 2**16))
    return not any(piece.tobytes().translate(None, allowed) for piece in pieces)


def _bytes_of(texts: pa.LargeStringArray) -> memoryview:
    _, offsets, content = texts.buffers()
    first, end = np.frombuffer(offsets, np.int64)[[texts.offset, texts.offset + len(texts)]]
    return memoryview(content or b"")[first:end]


def tidy(cells: pd.Series) -> pd.Series:
    """One kind of space and of minus sign, and no apostrophe of the kind that makes Excel keep text."""
    if are_bare(cells):
        return cells
    odd = cells.str.contains("[^0-9.,-]")
    mended = cells[odd]
    foreign = mended.str.contains("[^ -~]")
    mended = mended.mask(foreign, mended[foreign].str.translate(_PLAINER))
    return cells.mask(odd, mended.str.removeprefix("'"))


def decimal_marks(cells: pd.Series) -> set[str]:
    """The decimal marks that these cells prove to be in use."""
    if are_bare(cells, ".-") and _marks_among(cells[:_FIRST]) == {"."}:  # no other mark is left to find
        return {"."}
    return _marks_among(cells)


def _marks_among(cells: pd.Series) -> set[str]:
    if not are_bare(cells, ".,"):
        cells = cells.str.replace(r"[ '’]|[^\d.,]+$", "", regex=True)
    cells = cells[cells.str.contains("[.,]") & ~cells.str.fullmatch(_AMBIGUOUS)]
    return {mark for mark in ".," if cells.str.fullmatch("|".join(f"(?:{form})" for form in _forms(mark))).any()}


def ambiguous(cells: pd.Series) -> Bools:
    if len(cells) < 10 * _FIRST:
        return matching(cells, _AMBIGUOUS)
    unsure = cells.str.len().between(5, 8).to_numpy(copy=True)  # no other length can be
    unsure[unsure] = matching(cells[unsure], _AMBIGUOUS)
    return unsure


def matching(cells: pd.Series, pattern: str) -> Bools:
    """Whether each whole cell fits. In a long column that repeats itself, each text is tried once."""
    if len(cells) < 10 * _FIRST or cells[:_FIRST].nunique() > _FIRST / 2:
        return cells.str.fullmatch(pattern).to_numpy()
    codes, texts = pd.factorize(cells)
    return np.asarray(texts.str.fullmatch(pattern))[codes]


def parse(cells: pd.Series, decimal: str) -> Floats:
    """NaN where a cell is no number. `decimal` settles only the cells that could be read both ways."""
    values = _parse_bare(cells, decimal)
    values = _parse_any(cells, decimal) if values is None else values
    return np.where(np.isfinite(values), values, np.nan)


def _parse_bare(cells: pd.Series, decimal: str) -> Floats | None:
    """The usual column, read at once: every cell is blank or a number with no thousands separator."""
    mark = next((mark for mark in ".," if are_bare(cells, f"{mark}-")), None)
    if mark and (mark == decimal or not ambiguous(cells).any()):
        filled = (cells != "").to_numpy()
        text, values = pa.array(cells[filled], pa.large_string()), np.full(len(cells), np.nan)
        with contextlib.suppress(pa.ArrowInvalid):
            text = pc.replace_substring(text, ",", ".") if mark == "," else text
            values[filled] = text.cast(pa.float64()).to_numpy(zero_copy_only=False)
            return values
    return None


def _parse_any(cells: pd.Series, decimal: str) -> Floats:
    text = cells
    if decimal == "," or cells.str.contains("[, '’]").any():
        text = text.mask(text.str.fullmatch(_SPACED), text.str.replace("[ '’]", "", regex=True))
        unsure = ambiguous(text)
        grouped = {mark: text.str.fullmatch(_forms(mark)[1]) & (~unsure | (mark == decimal)) for mark in ".,"}
        text = text.mask(grouped["."], text.str.replace(",", "")).mask(grouped[","], text.str.replace(".", ""))
        text = text.str.replace(",", ".")
    good = text.str.fullmatch(_PLAIN).to_numpy()
    values = np.full(len(cells), np.nan)
    values[good] = to_floats(text[good])
    return values


def to_floats(cells: pd.Series) -> Floats:
    return pa.array(cells.str.removeprefix("+")).cast(pa.float64()).to_numpy(zero_copy_only=False)


def chainage(cells: pd.Series) -> pd.DataFrame:
    """For cells such as 23+900 or PK 23+900,5: the joined number, and how many digits follow the plus."""
    cells = cells[cells.str.contains("+", regex=False)]
    parts = cells.str.extract(r"(?i)^(?:pk|kp|km|sta\.?|пк)? *(-?[0-9]+) *\+ *([0-9]{2,3})([.,][0-9]+)?$").dropna(
        subset=0
    )
    joined = parts[0] + parts[1] + parts[2].fillna("").str.replace(",", ".")
    return pd.DataFrame({"value": to_floats(joined.astype("str")), "digits": parts[1].str.len()}, index=parts.index)
