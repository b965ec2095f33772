"""From a file's bytes to its sheets. The format is told by content: exports named .xls are often plain text."""

import gzip
import io
import zipfile
from collections.abc import Callable, Iterator
from pathlib import PurePosixPath

from data_contracts import limits
from data_contracts.errors import InputError
from tasks.inspection.reading.delimited import delimited_sheets
from tasks.inspection.reading.grid import Sheet
from tasks.inspection.reading.guards import check_archive, most_unpacked
from tasks.inspection.reading.routes import is_route, route_sheet
from tasks.inspection.reading.workbooks import damage_reported, parquet_sheet, workbook_sheets

_ZIP, _COMPOUND, _GZIP = b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"\x1f\x8b"
_OF_A_WORKBOOK = {"xl/workbook.xml", "xl/workbook.bin", "content.xml"}
_SAVE_IT = "Ask the vendor for the table as xlsx or CSV."
_UNPACK_IT = "Unpack it, and name the table inside."
_NOT_TABLES = {
    b"%PDF": ("a PDF document", _SAVE_IT),
    b"\x89PNG": ("a picture", _SAVE_IT),
    b"\xff\xd8\xff": ("a picture", _SAVE_IT),
    b"7z\xbc\xaf": ("a 7z archive", _UNPACK_IT),
    b"Rar!": ("a RAR archive", _UNPACK_IT),
    b"SQLite format": ("a database", "Export the table as xlsx or CSV."),
    b"\x00\x01\x00\x00Standard ": ("an Access database", "Export the table as xlsx or CSV."),
    b"\x00\x00\x27\x0a": ("a shapefile", "Export it as CSV, or a route as KML."),
}
_DRAWINGS = {".dwg", ".dxf", ".shx", ".prj", ".tif", ".tiff", ".gif", ".bmp", ".svg", ".kml", ".kmz", ".gpx"}

Wanted = Callable[[str], object]


class NotATableError(InputError):
    """A sound file of another kind."""


def sheets_in(content: bytes, where: str, encoding: str | None, wanted: Wanted, depth: int = 0) -> list[Sheet]:
    """A text file gives one for each separator that it may have. A worksheet that is not `wanted` is not opened."""
    if not content or content.isspace():
        raise InputError(f"{where} is empty. Export it again.")
    _refuse_other_kinds(content, where)
    members = _members(content, where) if content.startswith(_ZIP) else []
    if content.startswith(_COMPOUND) or _OF_A_WORKBOOK.intersection(members):
        return list(workbook_sheets(content, where, wanted))
    if content.startswith((_ZIP, _GZIP)) and depth >= limits.ARCHIVE_DEPTH:
        raise InputError(f"{where} is an archive within archives. {_UNPACK_IT}")
    if content.startswith(_ZIP):
        return list(_in_archive(content, members, where, encoding, wanted, depth))
    if content.startswith(_GZIP):
        return sheets_in(_unzipped(content, where), where, encoding, wanted, depth + 1)
    if content.startswith(b"PAR1"):
        return [parquet_sheet(content, where)]
    if is_route(content):
        return [route_sheet(content, where)]
    return delimited_sheets(content, where, encoding)


def _refuse_other_kinds(content: bytes, where: str) -> None:
    for start, (kind, remedy) in _NOT_TABLES.items():
        if content.startswith(start):
            error = InputError if remedy == _UNPACK_IT else NotATableError
            raise error(f"{where} is {kind}, not a table. {remedy}")
    if content.startswith(_COMPOUND):
        if "EncryptedPackage".encode("utf-16-le") in content:
            raise InputError(f"{where} is protected by a password. Save a copy without one.")
        if "Workbook".encode("utf-16-le") not in content and "WordDocument".encode("utf-16-le") in content:
            raise NotATableError(f"{where} is a Word document, not a table. {_SAVE_IT}")


def _members(content: bytes, where: str) -> list[str]:
    with damage_reported(where), zipfile.ZipFile(io.BytesIO(content)) as archive:
        check_archive(content, where)
        entries = [entry for entry in archive.infolist() if not entry.is_dir()]
    names = [entry.filename for entry in entries]
    if any(entry.flag_bits & 1 for entry in entries):
        raise InputError(f"{where} is protected by a password. {_UNPACK_IT}")
    if {"word/document.xml", "ppt/presentation.xml"}.intersection(names):
        raise NotATableError(f"{where} is a Word or PowerPoint document, not a table. {_SAVE_IT}")
    return names


def _in_archive(
    content: bytes, members: list[str], where: str, encoding: str | None, wanted: Wanted, depth: int
) -> Iterator[Sheet]:
    if len(members) > limits.ARCHIVE_FILES:
        raise InputError(f"{where} holds over the limit of {limits.ARCHIVE_FILES:,} files. {_UNPACK_IT}")
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        for member in sorted(members):
            if PurePosixPath(member).name.startswith(
                (".", "~$", "Thumbs.db", "desktop.ini")
            ):  # left by macOS, Excel and Windows
                continue
            inner = f"{where}/{member}"
            try:
                with damage_reported(inner):
                    packed = archive.read(member)
                yield from sheets_in(packed, inner, encoding, wanted, depth + 1)
            except NotATableError:
                yield Sheet.unopened(None, inner)
            except InputError as error:
                is_a_drawing = PurePosixPath(member).suffix.lower() in _DRAWINGS
                yield Sheet.unopened(None, inner, "" if is_a_drawing else str(error))


def _unzipped(content: bytes, where: str) -> bytes:
    most = min(most_unpacked(len(content)), limits.FILE_BYTES)
    blocks, size = [], 0
    with damage_reported(where), gzip.open(io.BytesIO(content)) as stream:
        while block := stream.read(1 << 24):
            blocks.append(block)
            if (size := size + len(block)) > most:
                raise InputError(f"{where} unpacks to over the limit of {most // 1024**2:,} MiB. {_UNPACK_IT}")
    return b"".join(blocks)
