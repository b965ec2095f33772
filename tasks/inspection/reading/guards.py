"""Refusing workbooks that would exhaust memory. The workbook library ends the process rather than raise."""

import io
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
    """An xlsx is scanned later. The other formats are first opened by a process that may die in our place."""
    unpacked = len(content)
    if content.startswith(b"PK"):
        check_archive(content, where)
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


def check_archive(content: bytes, where: str) -> None:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        check_unpacked(sum(member.file_size for member in archive.infolist()), where)
        for member in archive.infolist():
            if member.file_size > most_unpacked(member.compress_size):
                raise InputError(f"{where} unpacks to over {limits.PACKING_RATIO} times its size. Export it again.")


def most_unpacked(packed_size: int) -> int:
    return max(limits.PACKING_RATIO * packed_size, 50 * 1024**2)
