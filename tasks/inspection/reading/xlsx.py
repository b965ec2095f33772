"""What the workbook library cannot be trusted with in an xlsx: cells that it would give as blank, and far stray ones."""

import contextlib
import functools
import io
import posixpath
import re
import zipfile
from typing import NamedTuple
from xml.etree import ElementTree

import numpy as np

from data_contracts import limits
from data_contracts.errors import InputError
from engine.arrays import Bools, Ints

UNCOMPUTED = "#UNCOMPUTED"
_CELL = re.compile(rb'<(?:\w+:)?c ([^>]*?\br="([A-Z]{1,3})(\d+)"[^>]*?)(?<!/)>(.*?)</(?:\w+:)?c>', re.S)
_VALUE = re.compile(rb"<(?:\w+:)?v>([^<]+)<")
_FORMULA = re.compile(rb"<(?:\w+:)?f[ >/]")
_PERCENT_FORMATS = {"9", "10"}  # built in
_LARGE = 2_000_000  # cells of a rectangle
_MOSTLY_EMPTY = 50  # its cells for each one that is filled
_FAR_ROWS, _FAR_COLUMNS, _MOST_STRAYS = 10_000, 50, 100


class Scan(NamedTuple):
    """By the sheet's name."""

    content: bytes  # with no stray cells
    errors: dict[str, dict[tuple[int, int], str]]  # by row and column, from 0
    stray: dict[str, list[str]]


def scan(content: bytes, where: str) -> Scan:
    errors, stray, mended = {}, {}, {}
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if "xl/workbook.xml" not in archive.namelist():
            return Scan(content, {}, {})
        never_opened = b'fullCalcOnLoad="1"' in archive.read("xl/workbook.xml")
        for name, part in _worksheets(archive).items():
            xml = archive.read(part)
            xml, stray[name] = _without_strays(xml, f"{where}, sheet '{name}',")
            errors[name] = _errors(xml, never_opened)
            if stray[name]:
                mended[part] = xml
    return Scan(repacked(content, mended) if mended else content, errors, stray)


def shown_as_percent(content: bytes, sheet: str | None) -> set[tuple[int, int]]:
    """The row and column of each filled cell in such a format. Empty for any file but an xlsx."""
    with contextlib.suppress(zipfile.BadZipFile, KeyError), zipfile.ZipFile(io.BytesIO(content)) as archive:
        styles = ElementTree.fromstring(archive.read("xl/styles.xml"))
        own = {form.get("numFmtId") for form in styles.iterfind(".//{*}numFmt") if "%" in form.get("formatCode", "")}
        forms = [style.get("numFmtId") for style in styles.iterfind("{*}cellXfs/{*}xf")]
        marks = [b' s="%d"' % number for number, form in enumerate(forms) if form in _PERCENT_FORMATS | own]
        cells = _CELL.finditer(archive.read(_worksheets(archive)[sheet or ""]))
        return {
            _place(cell) for cell in cells if _VALUE.search(cell[4]) and any(mark in b" " + cell[1] for mark in marks)
        }
    return set()


def repacked(content: bytes, replaced: dict[str, bytes]) -> bytes:
    packed = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as old, zipfile.ZipFile(packed, "w") as new:
        for name in dict.fromkeys(old.namelist()):
            new.writestr(name, replaced.get(name) or old.read(name))
    return packed.getvalue()


def _worksheets(archive: zipfile.ZipFile) -> dict[str, str]:
    """Each sheet's name, and its part in the archive."""
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    targets = {link.get("Id"): link.get("Target", "") for link in links}
    parts = {}
    for sheet in ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet"):
        link = next((value for key, value in sheet.items() if key.endswith("}id")), None)
        part = posixpath.normpath(posixpath.join("/xl", targets.get(link, ""))).lstrip("/")
        if part in archive.namelist():
            parts[sheet.get("name", "")] = part
    return parts


@functools.cache
def _column_number(letters: bytes) -> int:
    """
    >>> _column_number(b"A"), _column_number(b"AB")
    (1, 28)
    """
    return functools.reduce(lambda total, letter: 26 * total + letter - 64, letters, 0)


def _place(cell: re.Match[bytes]) -> tuple[int, int]:
    return int(cell[3]) - 1, _column_number(cell[2]) - 1


def _errors(xml: bytes, never_opened: bool) -> dict[tuple[int, int], str]:
    """A program that writes formulas stores no value, or 0 for every one."""
    if b't="e"' not in xml and not _FORMULA.search(xml):
        return {}
    errors, zeros, some_computed = {}, [], False
    for cell in _CELL.finditer(xml):
        attributes, inside = cell[1], cell[4]
        if b't="e"' in attributes:
            errors[_place(cell)] = value[1].decode() if (value := _VALUE.search(inside)) else "#VALUE!"
        elif _FORMULA.search(inside):
            value = _VALUE.search(inside)
            if value and value[1] == b"0":
                zeros.append(_place(cell))
            elif value or b't="str"' in attributes:
                some_computed = True
            else:
                errors[_place(cell)] = UNCOMPUTED
    return errors | dict.fromkeys(zeros if never_opened and not some_computed else [], UNCOMPUTED)


def _without_strays(xml: bytes, where: str) -> tuple[bytes, list[str]]:
    """The library holds the whole rectangle in memory, and ends the process if it cannot."""
    last_row = max(map(int, re.findall(rb'row [^>]*?\br="(\d+)"', xml)), default=0)
    width = max(map(_column_number, set(re.findall(rb' r="([A-Z]{2,3})\d+"[^>/]*>', xml))), default=26)
    area = width * last_row
    if area < _LARGE or (area < _MOSTLY_EMPTY * xml.count(b"c>") and area <= limits.SHEET_CELLS):
        return xml, []
    rows, columns = np.array([_place(cell) for cell in _CELL.finditer(xml)], int).reshape(-1, 2).T
    far = _beyond_a_gap(rows, _FAR_ROWS) | _beyond_a_gap(columns, _FAR_COLUMNS)
    if far.sum() > _MOST_STRAYS:
        far[:] = False
    height, width = rows[~far].max(initial=0) + 1, columns[~far].max(initial=0) + 1
    if height * width > min(limits.SHEET_CELLS, max(10 * _LARGE, _MOSTLY_EMPTY * rows.size)):
        raise InputError(
            f"{where} spans {height:,} rows and {width:,} columns, over the limit. Delete the stray rows and columns."
        )
    left_out: list[str] = []
    places = set(zip(rows[far].tolist(), columns[far].tolist(), strict=True))

    def kept(cell: re.Match[bytes]) -> bytes:
        if _place(cell) not in places:
            return cell[0]
        left_out.append((cell[2] + cell[3]).decode())
        return b""

    xml = re.sub(rb"<(?:\w+:)?dimension [^>]*/>", b"", xml, count=1)
    return _CELL.sub(kept, xml), left_out


def _beyond_a_gap(positions: Ints, gap: int) -> Bools:
    used = np.unique(np.r_[0, positions])
    return positions > min(used[:-1][np.diff(used) > gap], default=used[-1])
