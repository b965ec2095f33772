"""Finding a table's header, and what each of its columns means."""

import functools
import itertools
import re
import unicodedata
from collections.abc import Container
from dataclasses import dataclass, field, replace

import numpy as np

from data_contracts.columns import COLUMNS
from data_contracts.errors import InputError, suggestion
from data_contracts.line.sources import Source
from data_contracts.vocabulary import Vocabulary, fold, split_words
from tasks.inspection.reading.grid import Grid

_BRACKETS = re.compile(r"\[([^\]]*)\]|\(([^)]*)\)|\{([^}]*)\}")
_NUMBER = re.compile(r"[-+−]?\d[\d\s.,:+']*%?|[-+]?\.\d+")
UNSPLIT = re.compile(r"[;,|\t]\s*\d.*[;,|\t]\s*\d")  # a row with the wrong separator, in one cell
_YES_NO = re.compile(r"\s*(y/n|yes/no|o/n|oui/non|s/n)\s*", re.I)
_SEVERAL = {
    "event": 3,
    "comment": 2,
    "depth": 4,
    "burst_pressure": 3,
    "safe_pressure": 3,
    "erf": 2,
}  # columns that are read together
# Columns that a header with extra, unknown words may give, with a warning.
_NEAR_MATCHED = ("distance", "depth", "length", "wall", "width", "clock", "event", "elevation", "rate", "burst_pressure",
                 "safe_pressure")  # fmt: skip
_OF_THE_PIPE = ("wall", "diameter", "grade", "smys", "elevation")
_UNRANKED = 1000
_SAMPLE = 60  # cells of a column


@dataclass(frozen=True)
class Column:
    index: int
    header: str
    unit: str | None = None
    how: str = "recognised"  # or "near match", or "chosen" in the line file


@dataclass
class Header:
    first_row: int
    last_row: int
    texts: list[str]
    mapping: dict[str, list[Column]] = field(default_factory=dict)
    rivals: dict[str, list[Column]] = field(default_factory=dict)  # as good a match as the one taken
    fallbacks: dict[str, list[Column]] = field(default_factory=dict)  # any other match

    def missing(self, source: Source) -> list[str]:
        return [group[0] for group in source.kind.required if not self.mapping.keys() & set(group)]

    def measured(self) -> list[int]:
        """Indices of the columns that hold numbers."""
        return [column.index for name, found in self.mapping.items() if COLUMNS[name] for column in found]

    def merit(self, source: Source) -> tuple[int, int, int]:
        units = sum(columns[0].unit is not None for columns in self.mapping.values())
        return -len(self.missing(source)), len(self.mapping), units


def _plain(text: str) -> str:
    return " ".join(fold(text).split())


def _half_width(text: str) -> str:
    """East Asian headers have their own brackets and signs."""
    text = re.sub("[\uff01-\uff5e\u339c-\u339e]", lambda found: unicodedata.normalize("NFKC", found[0]), text)
    return text.translate({0x3010: "[", 0x3011: "]"})


class HeaderReader:
    def __init__(self, source: Source, vocabulary: Vocabulary) -> None:
        self.source, self.vocabulary = source, vocabulary
        self.parse = functools.cache(self._parse)
        self.rank = functools.cache(self._rank)

    def find(self, head: list[list[str]]) -> Header:
        """The row, or two or three rows together, that names most of the columns."""
        best = Header(0, 0, [])
        unsplit = [len(row) == 1 and bool(UNSPLIT.search(row[0][:300])) for row in head]
        if sum(unsplit) > max(len(head) / 2, 3):  # the separator is wrong, and each data row would pass for a header
            head = head[: unsplit.index(True) + 1]
        for first, row in enumerate(head):
            if not could_be_header(row):
                continue
            options = [(first, row)]
            for last in range(first + 1, min(first + 3, len(head))):
                if not could_be_header(head[last]):
                    break
                options.append((last, _stacked(head[first : last + 1])))
            for last, texts in options:
                header = self._match(Header(first, last, texts), head[last + 1 : last + 60])
                gain = header.merit(self.source) > best.merit(self.source)
                # Where the rows above add nothing, they are a title.
                shorter = header.merit(self.source) == best.merit(self.source) and last == best.last_row
                if not best.texts or gain or shorter:
                    best = header
        return best

    def by_values(self, header: Header, grid: Grid) -> Header:
        """The same header, matched again with cells from all down each column."""
        if not header.texts:
            return header
        samples = []
        for column in grid.columns[: len(header.texts)]:
            cells = column[header.last_row + 1 :]
            filled = np.flatnonzero(cells != "")
            samples.append(cells.iloc[filled[:: filled.size // _SAMPLE + 1]].tolist())
        below = [list(row) for row in itertools.zip_longest(*samples, fillvalue="")]
        blank = self.vocabulary.cues["blank"]
        empty = {index for index, cells in enumerate(samples) if all(fold(cell) in blank for cell in cells)}
        empty = {index for index in empty if grid.columns[index].nunique() < 6 + header.last_row}
        return self._match(Header(header.first_row, header.last_row, header.texts), below, empty)

    def _parse(self, text: str) -> tuple[frozenset[str], str | None, int]:
        """A header's words, its unit, and a penalty if a long aside had to be dropped."""
        unit, penalty = None, 0

        def bracket(found: re.Match[str]) -> str:
            nonlocal unit, penalty
            inside = found[found.lastindex or 0]
            if named := self.vocabulary.unit(inside):
                unit = unit or named
            elif len(split_words(inside)) > 3 and self.vocabulary.decoys.isdisjoint(self.vocabulary.words(inside)):
                penalty = _UNRANKED
            elif not _YES_NO.fullmatch(inside):
                return f" {inside} "
            return " "

        name = _BRACKETS.sub(bracket, _half_width(text[:300])).strip()
        if unit is None:
            for cut in re.finditer(r"[\s_,/.:-]+|(?<=[a-z])(?=[A-Z%°])", name):
                named = self.vocabulary.unit(name[cut.end() :])
                # "O'clock" and "d/t" are names as well as units.
                if named and cut.start() and (named != "h" or len(name) - cut.end() < 4):
                    name, unit = name[: cut.start()], named
                    break
        if unit is None and ("%" in name or "percent" in self.vocabulary.words(name)):
            unit = "%"
        if unit is None and self.vocabulary.unit(name) == "fraction":
            unit = "fraction"
        if unit == "%" and self.vocabulary.unit(text):  # a header such as "%WT"
            name = "depth" if len(text) > 2 else name
        return self.vocabulary.header_key(name), unit, penalty

    def _match(self, header: Header, below: list[list[str]], empty: Container[int] = ()) -> Header:
        """Exact names first, then near ones. An `empty` column is taken only for want of a filled one."""
        taken: set[int] = set()
        for name, choice in self.source.columns.items():
            if choice and (index := self._index_of(choice.name, header.texts)) is not None:
                header.mapping[name] = [
                    Column(index, header.texts[index], self.parse(header.texts[index])[1], "chosen")
                ]
                taken.add(index)
        for filled, near in itertools.product((True, False) if empty else (True,), (False, True)):
            for name in self.source.kind.columns:
                if name in self.source.columns or name in header.mapping or (near and name not in _NEAR_MATCHED):
                    continue
                if near and name == "depth" and "remaining_wall" in header.mapping:
                    continue
                ranked = sorted(
                    (rank, index)
                    for index, text in enumerate(header.texts)
                    if text
                    and index not in taken
                    and (index not in empty) == filled
                    and (rank := self.rank(name, text, near)) is not None
                    and self._fits(name, text, [row[index] for row in below if index < len(row)])
                )
                if name == "distance":
                    ranked = self._odometers(ranked, header.texts, below)
                if not ranked:
                    continue
                how = "near match" if near else "recognised"
                found = [Column(i, header.texts[i], self.parse(header.texts[i])[1], how) for _, i in ranked]
                kept = self._together(name, found)
                header.mapping[name] = kept
                header.rivals[name] = [
                    column
                    for column, (rank, _) in zip(found, ranked, strict=True)
                    if column not in kept and (near or (rank == ranked[0][0] and column.unit == kept[0].unit))
                ]
                taken.update(column.index for column in kept)
        if "clock" in header.mapping:
            header.fallbacks["clock"] = self._also_named("clock", header, taken)
        return header

    def _also_named(self, name: str, header: Header, taken: set[int]) -> list[Column]:
        return [
            Column(index, text, self.parse(text)[1], "by its values")
            for index, text in enumerate(header.texts)
            if index not in taken and any(self.rank(name, text, near) is not None for near in (False, True))
        ]

    def _odometers(
        self, ranked: list[tuple[int, int]], texts: list[str], below: list[list[str]]
    ) -> list[tuple[int, int]]:
        """A bare "Distance" that stays within one joint's length, beside a longer one, is the distance to the weld."""

        def reach(index: int) -> int:
            cells = (re.match(r"\d+", row[index].replace(" ", "")) for row in below if index < len(row))
            return max((len(found[0]) for found in cells if found), default=0)

        others = [i for i, text in enumerate(texts) if self.rank("distance", text, True) is not None]
        longer = any(reach(i) > 2 and self.parse(texts[i])[1] in ("m", "ft") for i in others)
        bare = [i for _, i in ranked if self.parse(texts[i])[0] == {"distance"} and self.parse(texts[i])[1] != "km"]
        return [(rank, i) for rank, i in ranked if not (longer and i in bare and reach(i) <= 2)]

    def _together(self, name: str, found: list[Column]) -> list[Column]:
        if name != "depth":
            return found[: _SEVERAL.get(name, 1)]
        # Each depth column fills in for, and checks, the others. Two with one header cannot be told apart.
        distinct = {self.parse(column.header)[:2]: column for column in reversed(found)}
        others = [c for c in found[1:] if c in distinct.values() and c.unit and c.how != "near match"]
        return [found[0], *others][: _SEVERAL[name]]

    def _rank(self, name: str, text: str, near: bool) -> int | None:
        """How well a header names the column, lowest best; None if not at all."""
        words, unit, penalty = self.parse(text)
        if unit is not None and unit not in COLUMNS[name]:
            return None
        if name in _OF_THE_PIPE:
            words -= {"pipe"}
        elif near and "pipe" in words:
            return None
        if name == "dent_depth" and words == {"depth"} and unit != "%od":
            return None
        if (COLUMNS[name] and unit is None) or (name in ("length", "width") and unit in ("m", "ft")):
            penalty += 0 if name == "clock" else _UNRANKED
        if name == "distance" and unit in ("mm", "cm", "in"):
            penalty += _UNRANKED
        for rank, key in enumerate(self.vocabulary.columns[name]):
            if key == words:
                return rank + penalty
            telling = len("".join(key)) > 3 and (unit or key & {"clock", "event", "type"})
            if near and telling and key < words and not (words - key) & self.vocabulary.decoys:
                return rank + penalty
        return None

    def _fits(self, name: str, text: str, sample: list[str]) -> bool:
        """Headers such as "Position" and "Type" are settled by what lies under them."""
        cues = self.vocabulary.cues
        cells = [cell for cell in sample if cell and fold(cell) not in cues["blank"]]
        if not cells or self.parse(text)[1]:
            return True

        def mostly(pattern: str | re.Pattern[str]) -> bool:
            return sum(bool(re.fullmatch(pattern, cell)) for cell in cells) > len(cells) / 2

        has_digits = mostly(r"(?s).*\d.*")
        if name == "event":
            sides = cues["internal"] | cues["external"]
            return not mostly(r"\D{0,3}[\d.,:-]+") and not all(
                " ".join(self.vocabulary.words(c)) in sides for c in cells
            )
        if name == "surface":
            return not has_digits
        if name == "id":
            return has_digits or len(set(cells)) == len(cells)
        if name == "distance" and mostly(r"\d+:\d+(:\d+)?"):
            return False
        return has_digits or not (COLUMNS[name] or name in ("joint", "erf"))

    def _index_of(self, name: str, texts: list[str]) -> int | None:
        """The column that the user names: by its whole header, or by its header less the unit."""
        for same in (
            lambda t: _plain(t) == _plain(name),
            lambda t: _plain(_BRACKETS.sub("", t)) == _plain(name),
        ):
            if found := [index for index, text in enumerate(texts) if same(text)]:
                return found[0] if len(found) == 1 else None
        return None

    def complete(self, header: Header, where: str) -> Header:
        """Apply the user's units, and refuse a header that lacks what the table needs."""
        listed = [" ".join(text.split()) for text in header.texts if text]
        for name, choice in self.source.columns.items():
            if choice and name not in header.mapping:
                raise InputError(
                    f"{where}: no single column is headed '{choice.name}', which `columns:` gives for {name}. "
                    + suggestion(choice.name, listed)
                )
        if missing := header.missing(self.source):
            seen = f"Row {header.first_row + 1} has: {'; '.join(listed)[:600]}." if listed else "It has no header row."
            raise InputError(
                f"{where}: found no column for {' or '.join(missing)}. {seen} "
                f'Name it in the line file, like columns: {{{missing[0]}: "its header"}}.'
            )
        for name, columns in header.mapping.items():
            if (given := self.source.unit_of(name)) is not None:
                unit = self.vocabulary.unit(given)
                if unit not in COLUMNS[name]:
                    raise InputError(
                        f"{where}: '{given}' is not a unit for {name}. Choose from: {', '.join(COLUMNS[name])}."
                    )
                header.mapping[name] = [replace(columns[0], unit=unit, how="chosen")]
            elif columns[0].unit not in COLUMNS[name]:
                header.mapping[name] = [replace(columns[0], unit=None), *columns[1:]]
        return header


def could_be_header(row: list[str]) -> bool:
    return any(row) and sum(bool(_NUMBER.fullmatch(cell)) for cell in row) <= sum(map(bool, row)) / 10


def _stacked(rows: list[list[str]]) -> list[str]:
    """Rows joined downwards. A blank top cell over a filled one continues the merged cell on its left."""
    width = max(map(len, rows))
    top, *others = ([*row, *[""] * (width - len(row))] for row in rows)
    texts, above = [], ""
    for index, cell in enumerate(top):
        lower = [row[index] for row in others if row[index] not in ("", "-", "[-]", "(-)")]
        spans = index > 0 and others[0][index - 1] != ""
        above = cell or (above if lower and spans else "")
        texts.append(" ".join([above, *lower]).strip())
    return texts
