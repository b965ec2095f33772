"""The sheet of dig_list.xlsx that a crew fills in, and how to know a copy of that workbook."""

import contextlib
import io
import zipfile
import zlib

from tasks.runtime.locale import Locale

LANGUAGES = ("en", "fr")
SHEET = "Dig results"
# Each column that is read back, and its header without the unit.
HEADERS = {
    "id": "Anomaly",
    "run": "Run",
    "distance": "Distance",
    "date": "Date dug",
    "field_depth": "Measured depth",
    "field_length": "Measured length",
    "event": "Repair made",
    "repair_from": "Repair from",
    "repair_to": "Repair to",
    "comment": "Comment",
}
NO_REPAIR = "no repair"
REPAIRS = ("recoat", "sleeve", "composite wrap", "type B sleeve", "cut out", NO_REPAIR)

_SECOND_SHEET = "Pf per kilometre"  # a vendor may have a sheet of dig results too
_LISTS_THE_SHEETS = ("xl/workbook.xml", "xl/workbook.bin", "content.xml")
_MOST_BYTES = 256 * 1024**2


def dig_list_language(content: bytes) -> str | None:
    """None unless it is pigrun's workbook, in any format that a spreadsheet saves."""
    index = _sheet_index(content)

    def names(sheet: str) -> bool:
        return any(sheet.encode(encoding) in index for encoding in ("utf-8", "utf-16-le", "latin-1"))

    return next((code for code in LANGUAGES if all(names(Locale(code)(name)) for name in (SHEET, _SECOND_SHEET))), None)


def _sheet_index(content: bytes) -> bytes:
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        return content
    with contextlib.suppress(zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, NotImplementedError, ValueError):
        archive = zipfile.ZipFile(io.BytesIO(content))
        for name in set(_LISTS_THE_SHEETS).intersection(archive.namelist()):
            with archive.open(name) as part:
                return part.read(_MOST_BYTES)
    return b""
