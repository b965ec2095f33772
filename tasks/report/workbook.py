"""dig_list.xlsx, for a line and for a network."""

import datetime
from collections.abc import Sequence

import numpy as np
import pandas as pd

from tasks.report.book import Book, Sheet
from tasks.report.cards import cards
from tasks.report.columns import LATE, LEDGER, NOT_MENDED, TO_DISPOSE, Shown, shown
from tasks.report.dig_sheets import write_dig_sheets
from tasks.report.sources import currency_of, last_features, ledger_of, messages_of, not_mended
from tasks.runtime.locale import Locale
from tasks.runtime.sealed import Run, table_of

WORKBOOK = "dig_list.xlsx"
ROW_LIMIT = 1_048_576  # Excel's, with the header
DIG_SHEET_LIMIT = 500
_TONES = {"good": "#D6EAF8", "caution": "#FCF3CF", "bad": "#F8D7C4", "plain": "#F2F2F2"}
_DIGS = (
    "dig_id", "due_date", "method", "reason", "threat", "from_m", "to_m", "anomalies", "max_depth_pct", "max_erf",
    "cost", "currency", "anomaly_id", "distance_m", "joint", "to_upstream_weld_m", "clock_deg", "surface", "marker",
    "from_marker_m", "latitude_deg", "longitude_deg",
)  # fmt: skip
_ANOMALIES = (
    "anomaly_id", "source_row", "dig_id", "due_date", "distance_m", "joint", "to_upstream_weld_m", "clock_deg",
    "surface", "kind", "depth_pct", "depth_mm", "length_mm", "width_mm", "wall_mm", "rate_mean_mm_yr", "burst_mpa",
    "safe_pressure_mpa", "erf", "repaired", "method", "reason", "event", "comment",
)  # fmt: skip
_OTHER_WORK = ("anomaly_id", "due_date", "method", "reason", "threat", "distance_m")
_PF = ("km", "from_m", "to_m", "year", "inspected", "pf", "pf_annual", "pf_after_repairs", "threshold", "over")
_REJECTS = ("run", "source_row", "may_be_deep", "reason", "kind", "distance_m", "depth_mm", "length_mm", "event")
_LINES = (
    "rank", "line", "verdict", "as_of", "error", "act_by", "pf_at_horizon", "kilometres_over", "digs", "urgent_digs", "late_repairs",
    "cost", "currency", "year_zero", "inspect_by", "warnings",
)  # fmt: skip
_NETWORK_KM = ("rank", "line", "km", "inspected", "act_by", "pf_at_horizon", "pf_after_repairs", "threshold")


def write_workbook(run: Run, anomalies: pd.DataFrame, say: Locale) -> None:
    """`anomalies` come worst first."""
    currency = currency_of(run)
    digs = table_of(run, "digs").assign(currency=currency).sort_values("due_date", kind="stable")
    pressing = digs.sort_values(["due_date", "max_erf"], ascending=[True, False]).index[:DIG_SHEET_LIMIT]
    deepest = digs[digs.max_depth_pct > 80].sort_values("due_date").index
    own_sheet = digs.index.isin(deepest.append(pressing).unique()[:DIG_SHEET_LIMIT])
    with Book(run.folder / WORKBOOK, run.manifest["line"], say) as book:
        _summary(book, run, digs)
        _table(book, say("Digs"), digs, _DIGS)
        if len(late := table_of(run, "late_repairs")):
            _table(book, say("Late repairs"), late.sort_values("required_year"), LATE)
        repairs = table_of(run, "repairs", [*_OTHER_WORK, "reason_message", "dig_id"])
        if len(other := repairs[repairs.dig_id.isna()]):
            _table(book, say("Work with no dig"), other, _OTHER_WORK)
        words = last_features(run, ["source_row", "event", "comment"]).set_index("source_row")
        words = words.reindex(anomalies.source_row).set_axis(anomalies.index)
        _table(book, say("Anomalies"), anomalies.assign(event=words.event, comment=words.comment), _ANOMALIES)
        pf = table_of(run, "pf_km").merge(table_of(run, "extent", ["km", "from_m", "to_m"]), on="km", how="left")
        if len(pf) >= ROW_LIMIT:
            pf = pf.sort_values(["over", "pf"], ascending=False)
        _table(book, say("Pf per kilometre"), pf, _PF)
        rejects = table_of(run, "rejected").sort_values("may_be_deep", ascending=False, kind="stable")
        _table(book, say("Rejects"), rejects, _REJECTS)
        if len(unassessed := table_of(run, "to_dispose")):
            _table(book, say("To assess"), unassessed, TO_DISPOSE)
        if len(ledger := ledger_of(run, say)):
            _table(book, say("Repairs on record"), ledger, LEDGER)
        if len(left := not_mended(run)):
            _table(book, say("Not mended"), left, NOT_MENDED)
        _assumptions(book, run)
        write_dig_sheets(book, run, digs[own_sheet], anomalies)


def write_network_workbook(run: Run, say: Locale) -> None:
    lines, digs = table_of(run, "network_lines"), table_of(run, "network_digs")
    failed = lines.status != "ok"
    with Book(run.folder / WORKBOOK, say("Network"), say) as book:
        sheet = _front(book)
        book.pair(sheet, 2, say("Assessed on"), datetime.date.fromisoformat(run.manifest["created"][:10]), "date")
        book.pair(sheet, 3, say("Lines assessed"), int((~failed).sum()), "d")
        book.pair(sheet, 4, say("Lines that failed"), int(failed.sum()), "d")
        if failed.any():
            book.paragraph(
                sheet, 5, 0, 4, say("Lines that failed are in no total, and may be the worst."), 100, bold=True
            )
        _by_year(book, sheet, 7, digs)
        _table(book, say("Lines"), lines, _LINES)
        _table(book, say("Digs"), digs, ("line", *_DIGS))
        _table(book, say("Pf per kilometre"), table_of(run, "network_km"), _NETWORK_KM)


def _front(book: Book) -> Sheet:
    sheet = book.sheet(book.say("Summary"))
    sheet.hide_gridlines(2)
    sheet.set_column(0, 0, 38)
    sheet.set_column(1, 3, 16)
    sheet.set_column(4, 4, 30)
    book.put(sheet, 0, 0, book.title, bold=True, font_size=16)
    return sheet


def _summary(book: Book, run: Run, digs: pd.DataFrame) -> None:
    say, sheet, row = book.say, _front(book), 5
    for at, label, key in ((2, say("Assessed on"), "created"), (3, say("Year 0"), "year_zero")):
        if text := run.manifest.get(key):
            book.pair(sheet, at, label, datetime.date.fromisoformat(text[:10]), "date")
    for card in cards(run, say):
        book.put(sheet, row, 0, card.question, bold=True, bg_color=_TONES[card.tone], text_wrap=True)
        book.paragraph(sheet, row, 1, 4, card.headline, 70, bold=True, bg_color=_TONES[card.tone])
        if len(card.question) > 36:  # it wraps, in a row whose height is fixed
            sheet.set_row(row, 31)
        for at, detail in enumerate(card.details, row + 1):
            book.paragraph(sheet, at, 1, 4, detail, 75)
        row += len(card.details) + 2
    if len(digs) > DIG_SHEET_LIMIT:
        note = say(
            "Only the {kept} most urgent of {total} digs have a sheet of their own.",
            kept=say.number(DIG_SHEET_LIMIT),
            total=say.number(len(digs)),
        )
        book.paragraph(sheet, row, 0, 4, note, 100, bold=True)
        row += 2
    _by_year(book, sheet, row, digs)


def _by_year(book: Book, sheet: Sheet, row: int, digs: pd.DataFrame) -> None:
    """By calendar year. Currencies are never added together."""
    if digs.empty:
        return
    say = book.say
    digs = digs.assign(year=[date.year for date in digs.due_date], currency=digs.currency.fillna(""))
    for column, label in enumerate((say("Year due"), say("Digs"), say("Cost"), say("Currency"))):
        book.header(sheet, row, column, label, align="right" if column else "left")
    for currency, part in digs.groupby("currency"):
        for year, due in [*part.groupby("year"), (say("Total"), part)]:
            row += 1
            book.put(sheet, row, 0, year, "d", align="left", bold=due is part)
            for column, value in enumerate((len(due), due.cost.sum(), currency), 1):
                book.put(sheet, row, column, value, ",.0f", align="right", bold=due is part)


def _assumptions(book: Book, run: Run) -> None:
    say, row = book.say, 0
    sheet = book.sheet(say("Assumptions"))
    sheet.set_column(0, 0, 16)
    sheet.set_column(1, 1, 100)
    sheet.set_column(2, 2, 60)
    sheet.set_landscape()
    book.header(sheet, 0, 0, say("Kind"))
    book.header(sheet, 0, 1, say("Statement"))
    book.header(sheet, 0, 2, say("What to do"))
    for kind, severity in ((say("Warning"), "warning"), (say("Assumption"), "assumption")):
        for message in messages_of(run, severity):
            row += 1
            finding, remedy = message.finding(say), message.remedy(say)
            book.put(sheet, row, 0, kind, bold=severity == "warning")
            book.put(sheet, row, 1, finding, text_wrap=True)
            book.put(sheet, row, 2, remedy, text_wrap=True)
    sheet.freeze_panes(1, 0)
    sheet.repeat_rows(0)
    sheet.autofilter(0, 0, row, 2)


def _table(book: Book, name: str, rows: pd.DataFrame, names: Sequence[str]) -> None:
    """Past the row limit the first rows are kept, so the worst must come first."""
    say, sheet, top = book.say, book.sheet(name), 0
    if len(rows) >= ROW_LIMIT:
        note = say(
            "Excel's row limit: only the worst {kept} of {total} rows are here. The Parquet tables have them all.",
            kept=say.number(ROW_LIMIT - 2),
            total=say.number(len(rows)),
        )
        book.put(sheet, 0, 0, note, bold=True, font_color="#B34700")
        rows, top = rows.head(ROW_LIMIT - 2), 1
    columns = list(shown(rows, names, say))
    sheet.set_row(top, 32)
    for at, column in enumerate(columns):
        sheet.set_column(at, at, _width(column))
        book.header(sheet, top, at, column.header)
    sheet.set_landscape()
    sheet.repeat_rows(top)
    sheet.freeze_panes(top + 1, 0 if top else 1)
    sheet.autofilter(top, 0, top + len(rows), len(columns) - 1)
    if len(columns) > 14:  # on one page it would be too small to read
        sheet.fit_to_pages(2, 0)
        sheet.repeat_columns(0)
    book.rows(sheet, top + 1, columns)


def _width(column: Shown) -> int:
    """Wide enough for the header on two lines beside its filter button, and for a number never to show as ###."""
    if column.form in ("text", "date"):
        content = min(max((len(str(value)) for value in column.values.head(2000).dropna()), default=0), 50)
    else:
        values = column.values.astype(float)
        content = len(format(-int(np.abs(values[np.isfinite(values)].to_numpy()).max(initial=1)), column.form))
    return max(content + 2, len(column.header) // 2 + 6, *(len(word) + 4 for word in column.header.split()))
