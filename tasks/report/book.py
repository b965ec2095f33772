"""A workbook in which text is never a formula or a link: its sheets, styles and cells."""

import contextlib
import datetime
import io
import math
import re
import zipfile
from pathlib import Path
from typing import Any, Self

import pandas as pd
import xlsxwriter

from tasks.report.columns import Shown
from tasks.report.sheet_rows import CELL_LIMIT, Rows, write_with_rows
from tasks.runtime.locale import Locale

Sheet = Any


def _plain(text: str) -> str:
    text = re.sub(r"[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]", " ", text)[: CELL_LIMIT - 1]
    return text + " " if text.endswith("</r>") else text  # xlsxwriter would take <r>…</r> for markup


def _number_format(form: str) -> str:
    if form in (named := {"text": "General", "date": "yyyy-mm-dd", "d": "0"}):
        return named[form]
    digits = ("#,##0" if "," in form else "0") + ("." + "0" * int(form[-2])).rstrip(".")
    return digits + "E+00" * form.endswith("e")


def _hasten(part: Any) -> None:
    """ISA-L writes the same format as zlib, four times as fast. Some processors lack it, and zlib then stays."""
    with contextlib.suppress(ImportError):
        from isal import isal_zlib

        part._compressor = isal_zlib.compressobj(1, isal_zlib.DEFLATED, -15)


class Book:
    def __init__(self, path: Path, title: str, say: Locale) -> None:
        self.path, self.title, self.say = path, title, say
        self._draft = io.BytesIO()
        self.file = xlsxwriter.Workbook(self._draft, {"in_memory": True})
        self._styles: dict[Any, Any] = {}
        self._rows: dict[str, Rows] = {}

    def __enter__(self) -> Self:
        return self

    def __exit__(self, error: object, *details: object) -> None:
        """xlsxwriter's file is a draft, which lacks the long tables' rows."""
        self.file.close()
        if error:
            return
        # zip's default level would take most of the time of a large workbook.
        with (
            zipfile.ZipFile(self._draft) as draft,
            zipfile.ZipFile(self.path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as final,
        ):
            for name in draft.namelist():
                rows = self._rows.get(name)
                with final.open(name, "w", force_zip64=bool(rows and rows.may_pass_2_gib())) as part:
                    _hasten(part)
                    if rows:
                        write_with_rows(part, draft.read(name), rows)
                    else:
                        part.write(draft.read(name))

    def rows(self, sheet: Sheet, row: int, columns: list[Shown]) -> None:
        """Fill the sheet from that row down. Nothing else may be written there."""
        styles = [self.style(column.form, align="right")._get_xf_index() for column in columns]
        self._rows[f"xl/worksheets/sheet{sheet.index + 1}.xml"] = Rows(row + 1, columns, styles)

    def sheet(self, name: str) -> Sheet:
        sheet = self.file.add_worksheet(name)
        sheet.set_paper(1 if self.say.us else 9)  # Letter or A4
        sheet.set_margins(0.5, 0.5, 0.7, 0.7)
        sheet.fit_to_pages(1, 0)
        # In a header & starts a code. xlsxwriter misreads even &&G and &&[, so bold goes on and off between them.
        title = re.sub(r"&(?=[G\[])", "&&B&B", " ".join(_plain(self.title).split())[:60].replace("&", "&&"))
        sheet.set_header(f"&L{title}&R&A")
        sheet.set_footer("&R&P / &N")
        return sheet

    def style(self, form: str = "text", **look: Any) -> Any:
        if (key := (form, *look.items())) not in self._styles:
            self._styles[key] = self.file.add_format({"num_format": _number_format(form), "valign": "top", **look})
        return self._styles[key]

    def put(self, sheet: Sheet, row: int, column: int, value: Any, form: str = "text", **look: Any) -> None:
        style = self.style(form, **look)
        if isinstance(value, str):
            sheet.write_string(row, column, _plain(value), style)
        elif pd.isna(value):
            sheet.write_blank(row, column, None, style)
        elif isinstance(value, datetime.date):
            sheet.write_datetime(row, column, value, style)
        elif math.isinf(value):
            sheet.write_string(row, column, "∞" if value > 0 else "-∞", style)
        else:
            sheet.write_number(row, column, value, style)

    def header(self, sheet: Sheet, row: int, column: int, text: str, **look: Any) -> None:
        self.put(sheet, row, column, text, bold=True, text_wrap=True, bg_color="#DDE5EE", border=1, **look)

    def pair(self, sheet: Sheet, row: int, label: str, value: Any, form: str) -> None:
        self.put(sheet, row, 0, label, bold=True)
        self.put(sheet, row, 1, value, form, align="left")

    def paragraph(self, sheet: Sheet, row: int, first: int, last: int, text: str, letters: int, **look: Any) -> None:
        """Wrapped across columns that hold so many letters. Excel does not fit a merged row's height itself."""
        sheet.set_row(row, min(15 * (len(text) // letters + 1) + 1, 409))
        if last > first:
            sheet.merge_range(row, first, row, last, "", self.style(text_wrap=True, **look))
        self.put(sheet, row, first, text, text_wrap=True, **look)
