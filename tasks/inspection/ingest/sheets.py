"""The tables in a run's files: the tally, and whatever else may hold features."""

import re
from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

from data_contracts.errors import InputError
from data_contracts.line.sources import Source, Tally, TallyPart
from data_contracts.vocabulary import EVENT_KINDS, Vocabulary
from tasks.inspection.ingest.depths import depth_columns
from tasks.inspection.ingest.events import classify
from tasks.inspection.reading.files import Found, headed, is_named, load_table, nearest, on_offer, same_name
from tasks.inspection.reading.grid import Sheet
from tasks.inspection.reading.headers import Header, HeaderReader
from tasks.inspection.reading.table import Table
from tasks.runtime.messages import Message

_OF_FEATURES = {"depth", "remaining_wall", "dent_depth", "wall", "smys", "grade"}
_FEATURES = {"girth_weld", "metal_loss", "manufacturing", "seam_anomaly", "weld_anomaly", "dent", "crack", "lamination"}
_ABOUT_THE_RUN = {
    "summary",
    "statistics",
    "distribution",
    "histogram",
    "specification",
    "speed",
    "velocity",
    "temperature",
}
_NUMBER = re.compile(r"[-+]?\d[\d ]*([.,]\d+)?")
_LONG_TABLE = 20  # rows


class Candidate(NamedTuple):
    found: Found
    table: Table
    offered: bool  # neither hidden nor passed over by `sheet:`
    continues: bool = False  # it has no header of its own


class Unread(NamedTuple):
    sheet: Sheet
    reason: Message
    matters: bool = False


class Survey(NamedTuple):
    main: Candidate
    others: list[Candidate]
    unread: list[Unread]


def survey_sheets(
    contents: Mapping[Path, bytes], source: Tally, vocabulary: Vocabulary, taken: tuple[str, ...] = ()
) -> Survey:
    """`taken` names the sheets that the line file reads as something else."""

    def passed_over(name: str) -> Message | None:
        if any(same_name(name, own.rpartition("/")[2]) for own in source.sheets):
            return None
        if any(same_name(name, other) for other in source.ignore):
            return Message("sheet_ignored")
        return Message("sheet_read_elsewhere") if any(same_name(name, other) for other in taken) else None

    reader = HeaderReader(source, vocabulary)
    found = headed(contents, reader, lambda name: not passed_over(name))
    offered = on_offer(found, source)
    main = _main(offered, reader)
    survey, before = Survey(main, [], []), main
    for each in found:
        sheet = each.sheet
        reason = Message("sheet_ignored") if is_named(sheet, source.ignore) else passed_over(sheet.name or "")
        if sheet.folders and is_named(sheet, taken) and not is_named(sheet, source.sheets):
            reason = Message("sheet_read_elsewhere")
        if sheet is main.found.sheet:
            before = main
        elif reason:
            survey.unread.append(Unread(sheet, reason))
        elif isinstance(other := _other(each, before, main, source, any(each is one for one in offered)), Unread):
            survey.unread.append(other)
        else:
            survey.others.append(before := other)
    return survey


def _main(offered: list[Found], reader: HeaderReader) -> Candidate:
    """Of the sheets that could be the tally alone, the one with most depths."""
    source = reader.source
    chosen = {name for name, choice in source.columns.items() if choice}
    whole = [(each, reader) for each in offered if each.is_whole(source) and chosen <= each.header.mapping.keys()]
    if not whole and chosen <= {name for each in offered for name in each.header.mapping}:  # some are of other sheets
        readers = [HeaderReader(_with_own_columns(each, source), reader.vocabulary) for each in offered]
        relaxed = [
            (Found(each.sheet, own.find(each.sheet.head)), own) for each, own in zip(offered, readers, strict=True)
        ]
        whole = [(each, own) for each, own in relaxed if each.is_whole(source)]
    tables, problems = [], []
    for each, own in whole or [(nearest(offered, source), reader)]:
        try:
            tables.append(Candidate(each, load_table(each, own), True))
        except InputError as problem:
            problems.append(problem)
    if not tables:
        raise problems[0]
    return tables[0] if len(tables) == 1 else max(tables, key=lambda each: (_depths(each.table), len(each.table)))


def _with_own_columns(found: Found, source: Source) -> Source:
    """The line file's `columns` hold where the sheet has those headers."""
    columns = {name: choice for name, choice in source.columns.items() if not choice or name in found.header.mapping}
    return source.model_copy(update={"columns": columns})


def _depths(table: Table) -> int:
    return max(int((table.cells(column) != "").sum()) for _, column in depth_columns(table))


def _other(found: Found, before: Candidate, main: Candidate, source: Source, offered: bool) -> Candidate | Unread:
    sheet, vocabulary = found.sheet, main.table.vocabulary
    if sheet.problem:
        return Unread(sheet, Message("text", text=sheet.problem), matters=True)
    if not any(map(any, sheet.head)):
        is_long = sheet.height > len(sheet.head) > 0
        return Unread(sheet, Message("sheet_not_understood" if is_long else "sheet_has_no_table"), matters=is_long)
    reader, header = _own_reading(found, main.table, source)
    continues = "distance" not in header.mapping and _continues(sheet, before.table)
    if continues:
        reader, header = HeaderReader(before.table.source, vocabulary), Header(0, -1, before.table.header.texts)
    elif "distance" not in header.mapping or not _tells_of_features(sheet, header, vocabulary):
        matters = _may_hold_features(sheet, header, reader)
        return Unread(sheet, Message("sheet_not_understood" if matters else "sheet_has_no_features"), matters)
    elif not any(re.search(r"\d", cell) for row in sheet.head[header.last_row + 1 :] for cell in row):  # "None found"
        return Unread(sheet, Message("sheet_has_no_features"))
    try:
        return Candidate(found, load_table(Found(sheet, header), reader), offered, continues)
    except InputError as problem:
        return Unread(sheet, Message("text", text=problem), matters=True)


def _own_reading(found: Found, main: Table, given: Source) -> tuple[HeaderReader, Header]:
    """The line file's `units` hold unless a header, other than the main sheet's, states its own."""
    sheet, columns = found.sheet, _with_own_columns(found, given).columns
    source = TallyPart.model_construct(file=given.file, decimal=given.decimal, ignore=given.ignore, columns=columns)
    reader = HeaderReader(source, main.vocabulary)
    header = reader.find(sheet.head)
    units = {}
    for name, (column, *_) in header.mapping.items():
        if name in given.units and (not column.unit or column.header in main.header.texts):
            units[name] = given.units[name]
    return HeaderReader(source.model_copy(update={"units": units}), main.vocabulary), header


def _continues(sheet: Sheet, table: Table) -> bool:
    """It starts with data, and its cells fit that table's columns."""
    rows = [row for row in sheet.head if any(row)]
    width = max(max(index for index, cell in enumerate(row) if cell) for row in rows) + 1

    def cells(name: str) -> list[str]:
        index = table.mapping[name][0].index
        return [row[index] if index < len(row) else "" for row in rows]

    placed = [bool(re.match(r"-?\d", cell)) for cell in cells("distance")]
    if width > len(table.header.texts) or not placed[0] or sum(placed) < 0.8 * len(rows):
        return False
    if "event" in table.mapping:
        known = set(table.text("event").unique())
        return (
            sum(cell in known or bool(classify(cell, table.vocabulary).name) for cell in cells("event") if cell)
            > len(rows) / 2
        )
    return width == len(table.header.texts)


def _tells_of_features(sheet: Sheet, header: Header, vocabulary: Vocabulary) -> bool:
    if header.mapping.keys() & _OF_FEATURES or classify(sheet.title, vocabulary).name not in ("", "anomaly"):
        return True
    indices = [column.index for name in ("event", "comment") for column in header.mapping.get(name, [])]
    texts = {row[index] for row in sheet.head[header.last_row + 1 :] for index in indices if index < len(row)}
    return "joint_length" in header.mapping or any(classify(text, vocabulary).name for text in texts)


def _may_hold_features(sheet: Sheet, header: Header, reader: HeaderReader) -> bool:
    """For a sheet that cannot be placed along the line."""
    names, vocabulary = header.mapping.keys(), reader.vocabulary
    units = {reader.parse(text)[1] for text in header.texts}
    is_filled = any(re.search(r"\d", cell) for row in sheet.head[header.last_row + 1 :] for cell in row)
    if is_filled and units & {"m", "km", "ft"} and (units & {"mm", "in"} or "depth" in names):  # a place and a size
        return True
    if not _ABOUT_THE_RUN.isdisjoint(vocabulary.words(sheet.title)):
        return {"depth", "length"} <= names and sheet.height > _LONG_TABLE
    if {"depth", "length"} <= names or {"remaining_wall", "length"} <= names or {"joint", "wall"} <= names:
        return True
    counts = [sum(bool(_NUMBER.fullmatch(cell)) for cell in row) for row in sheet.head]
    measured = [row for row, count in zip(sheet.head, counts, strict=True) if count >= 2]
    if not measured or any("count" in vocabulary.words(text) for text in header.texts):
        return False
    texts = {cell for row in measured for cell in row if not _NUMBER.fullmatch(cell)}
    events = {classify(text, vocabulary).name for text in (*texts, sheet.title)}
    is_long = sum(count >= 3 for count in counts) >= _LONG_TABLE and not {"distance", "elevation"} <= names
    return any(EVENT_KINDS.get(name, name) in _FEATURES for name in events) or is_long
