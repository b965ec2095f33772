"""Refusing workbooks that would exhaust memory. The workbook library ends the process rather than raise."""

import functools
import io
import re
import subprocess
import sys
import zipfile

from data_contracts import limits
from data_contracts.errors import InputError

_TRIAL = """
import contextlib, io, sys
from python_calamine import CalamineWorkbook
content = sys.stdin.buffer.read()
with contextlib.suppress(ImportError, ValueError, OSError):
    import resource
    resource.setrlimit(resource.RLIMIT_AS, (int(sys.argv[1]),) * 2)
with contextlib.suppress(Exception):
    book = CalamineWorkbook.from_filelike(io.BytesIO(content))
    for name in book.sheet_names:
        book.get_sheet_by_name(name)
"""


def check_workbook(content: bytes, where: str) -> None:
    """An xlsx is scanned. The other formats are first opened by a process that may die in our place."""
    unpacked = len(content)
    if content.startswith(b"PK"):
        _check_archive(content, where)
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            if "xl/workbook.xml" in archive.namelist():
                return
            unpacked = sum(member.file_size for member in archive.infolist())
    memory = 2**29 + 50 * unpacked
    if subprocess.run([sys.executable, "-P", "-c", _TRIAL, str(memory)], input=content, capture_output=True).returncode:
        raise InputError(f"{where} is damaged, or has a value far outside its table. Save the table as xlsx or CSV.")


def check_unpacked(size: int, where: str) -> None:
    if size > limits.UNPACKED_BYTES:
        raise InputError(
            f"{where} unpacks to over the limit of {limits.UNPACKED_BYTES // 1024**3} GiB. Save the table alone."
        )


def _check_archive(content: bytes, where: str) -> None:
    """Refuse what would exhaust memory: a huge unpacked size, or a value stranded in a far corner."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        check_unpacked(sum(member.file_size for member in archive.infolist()), where)
        for member in archive.infolist():
            if member.file_size > max(limits.PACKING_RATIO * member.compress_size, 50 * 1024**2):
                raise InputError(f"{where} unpacks to over {limits.PACKING_RATIO} times its size. Export it again.")
            if not re.fullmatch(r"xl/worksheets/[^/]+\.xml", member.filename):
                continue
            # Only a column past Z can make the rectangle too large.
            widest, last_row, tail = b"", 0, b""
            with archive.open(member) as stream:
                while block := stream.read(1 << 24):
                    block, tail = tail + block, block[-200:]
                    far = re.findall(rb' r="([A-Z]{2,3})\d+"[^>/]*>', block)
                    widest = max([widest, *set(far)], key=lambda name: (len(name), name))
                    rows = re.findall(rb'row r="(\d+)"', block)
                    last_row = max(last_row, int(rows[-1]) if rows else 0)
            width = functools.reduce(lambda total, letter: 26 * total + letter - 64, widest, 0)
            if width * last_row > limits.SHEET_CELLS:
                raise InputError(
                    f"{where} has a sheet that reaches {widest.decode()}{last_row}, over the limit of "
                    f"{limits.SHEET_CELLS:,} cells. Delete the stray rows and columns."
                )
