"""From a vendor's table to features in pigrun's columns, each with whatever is wrong with it."""

import contextlib
import functools
from collections.abc import Callable

import numpy as np
import pandas as pd

from data_contracts.grades import GRADES, grade_name
from data_contracts.tables import ASSESSED_KINDS
from engine.arrays import Bools, Floats
from tasks.inspection.ingest.angles import read_clock, read_coordinate
from tasks.inspection.ingest.depths import depth_columns, in_mm, read_depths
from tasks.inspection.ingest.events import read_events
from tasks.inspection.ingest.joints import carried_forward, reading_order, welds_first
from tasks.inspection.reading.table import ColumnError, Table, Values, each_distinct
from tasks.runtime.messages import Message
from tasks.runtime.phrases import shown, some_rows

# Given distances, the line file's wall and diameter there, in mm.
Nominal = Callable[[Floats], tuple[Floats, Floats]]

_NOT_METAL_LOSS = ("dent", "crack", "lamination")
_PLAIN = {
    "width": "width_mm",
    "joint_length": "joint_length_m",
    "to_upstream_weld": "to_upstream_weld_m",
    "to_downstream_weld": "to_downstream_weld_m",
    "elevation": "elevation_m",
    "easting": "easting_m",
    "northing": "northing_m",
    "diameter": "diameter_mm",
    "maop": "maop_mpa",
}


class TallyReader:
    """`origin_m` is the line's distance at odometer 0. A reversed run counts back from there."""

    def __init__(self, table: Table, nominal: Nominal, reverse: bool = False, origin_m: float | None = None) -> None:
        self.table, self.nominal, self.reverse, self.origin_m = table, nominal, reverse, origin_m
        self.problems: list[Message] = []
        self.problem_number = np.full(len(table), -1)  # each row's place in `problems`
        self.frame = pd.DataFrame({"source_row": table.rows})

    def read(self) -> pd.DataFrame:
        table, frame = self.table, self.frame
        self._reject(table.misshapen[table.misshapen != ""], Message)
        distance = table.scaled("distance")
        self._reject_unreadable("distance", distance, True)
        joint = table.text("joint").str.replace(r"[.,]0+$", "", regex=True).replace("", None)
        order = reading_order(distance.values, joint, (table.text("wall") != "").to_numpy())
        frame["distance_m"] = self._on_the_line(distance.values)

        has_depth = np.any([table.cells(c).str.contains("[1-9]") for _, c in depth_columns(table)], axis=0)
        has_length = table.text("length").str.contains("[1-9]").to_numpy()
        events = read_events(table, has_depth, has_length)
        for name, column in (
            ("event", "event"),
            ("comment", "comment"),
            ("id", "feature_id"),
            ("cluster", "cluster_id"),
        ):
            frame[column] = table.text(name).replace("", None)
        for name, column in _PLAIN.items():
            frame[column] = self._optional(name)
        for name in ("latitude", "longitude"):
            frame[f"{name}_deg"] = self._optional(name, functools.partial(read_coordinate, table, name))
        frame["clock_deg"] = self._optional("clock", lambda: read_clock(table))

        # In a list of joints, a row with no event is where a joint starts.
        starts_joint = (joint.notna() & (joint != joint.iloc[order].ffill().shift().reindex(joint.index))) | (
            joint.isna() & frame.joint_length_m.notna()
        )
        nameless = ((events.name == "") & frame.event.isna() & ~has_depth).to_numpy()
        events.loc[nameless & has_length, "kind"] = "metal_loss"  # so that its missing depth is reported
        implied = nameless & ~has_length & starts_joint.to_numpy()
        if implied.any() and not (events.kind == "girth_weld").any():
            events.loc[implied, "kind"] = "girth_weld"
            table.assume("implied_welds", count=implied.sum())
        is_weld = (events.kind == "girth_weld").to_numpy()
        order = welds_first(order, distance.values, is_weld)
        frame["joint"] = carried_forward(joint, order, is_weld)

        nominal_wall, diameter = self.nominal(frame.distance_m.to_numpy())
        wall = self._by_joint("wall", order, is_weld, has_depth)
        frame["wall_mm"] = wall_mm = wall.fillna(pd.Series(nominal_wall)).to_numpy()
        frame["wall_from_tally"] = wall.notna()
        frame["smys_mpa"] = self._by_joint("smys", order, is_weld, has_depth).fillna(self._grades(order, is_weld))

        kind = self._sizes(events, wall_mm, diameter)
        frame["kind"] = kind
        frame["surface"] = events.surface.replace("", None).where(frame.depth_mm.notna())
        frame["is_cluster"] = events.name == "cluster"
        frame["repair_type"] = events.name.where(kind == "repair")
        frame["edge"] = events.edge.replace("", None).where(kind.isin(["repair", "recoat", "casing"]))
        self._face_downstream()
        frame["problem"] = self._for_each_row([str(problem) for problem in self.problems])
        frame["problem_message"] = self._for_each_row([problem.json for problem in self.problems])
        return frame

    def _on_the_line(self, odometer: Floats) -> Floats:
        if not self.reverse:
            return odometer + (self.origin_m or 0)
        origin = self.origin_m
        if origin is None:
            origin = np.nanmax(odometer, initial=0)
            self.table.warn("reversed_origin", origin=origin)
        return origin - odometer

    def _face_downstream(self) -> None:
        frame = self.frame
        up, down = frame.to_upstream_weld_m.abs(), frame.pop("to_downstream_weld_m").abs()
        if self.reverse:
            # A repair given by its length now runs the other way from its position.
            frame["distance_m"] -= (
                (frame.length_mm / 1000).where((frame.kind == "repair") & frame.edge.isna(), 0).fillna(0)
            )
            up, down = down, up
            frame["clock_deg"] = (360 - frame.clock_deg) % 360
            frame["edge"] = frame.edge.map({"start": "end", "end": "start"})
        frame["to_upstream_weld_m"] = up.fillna(frame.joint_length_m - down)

    def _sizes(self, events: pd.DataFrame, wall_mm: Floats, diameter_mm: Floats) -> pd.Series:
        """Read depths, lengths and tolerances. Returns each row's kind, since a depth can change it."""
        table, frame, kind = self.table, self.frame, events.kind
        dent_depth = self._optional("dent_depth", lambda: self._relative("dent_depth", diameter_mm, False))
        # With a column of its own for the dent, a second depth on the row is metal loss in the dent.
        is_dent = (kind == "dent").to_numpy()
        dented_only = is_dent & np.isnan(dent_depth) & ~self._loss_in_dent(events)
        depth, quoted = read_depths(table, wall_mm, ~dented_only, diameter_mm)
        repeated = is_dent & (np.isclose(depth / wall_mm, dent_depth / diameter_mm) | np.isclose(depth, dent_depth))
        frame["dent_depth_mm"] = np.where(dented_only, depth, dent_depth)
        depth = np.where(dented_only | repeated, np.nan, depth)

        sized = (depth != 0) & np.isfinite(depth) | (quoted.unreadable & (kind == "other").to_numpy())
        surprise = sized & ~kind.isin([*ASSESSED_KINDS, *_NOT_METAL_LOSS]).to_numpy()
        mixed = sized & (is_dent | (kind.isin(_NOT_METAL_LOSS) & events.mentions.str.contains("metal_loss")).to_numpy())
        if mixed.any():
            table.warn("loss_in_other_flaw", rows=some_rows(table.rows[mixed]))
        # What else is there, or is said to be near.
        names = (*_NOT_METAL_LOSS, "weld")
        beside = [(kind == name) | events.mentions.str.contains(name) for name in names]
        first = np.where(sized & (mixed | ~kind.isin(_NOT_METAL_LOSS)), np.select(beside, range(len(names)), -1), -1)
        frame["coincides_with"] = pd.array(names, "str").take(first, allow_fill=True)
        unnamed = surprise & frame.event.isna().to_numpy() & ("event" not in table.mapping)
        if unnamed.any():
            table.assume("no_event_column")
        if (named := surprise & ~unnamed).any():
            texts = [shown(text) for text in frame.event[named].fillna("").unique()[:5]]
            table.warn("unknown_event", rows=some_rows(table.rows[named]), events=texts)
        kind = kind.mask(surprise | mixed, "metal_loss")
        assessed = kind.isin(ASSESSED_KINDS).to_numpy()
        frame["depth_mm"] = np.where(assessed | kind.isin(_NOT_METAL_LOSS[1:]).to_numpy(), depth, np.nan)
        self._reject_unreadable("depth", quoted, assessed)

        length = table.scaled("length")
        frame["length_mm"] = length.values
        self._reject_unreadable("length", length, assessed & np.isfinite(depth))
        frame["depth_tolerance_mm"] = self._tolerance("depth_tolerance", wall_mm)
        frame["length_tolerance_mm"] = self._tolerance("length_tolerance", wall_mm)
        return kind

    def _loss_in_dent(self, events: pd.DataFrame) -> Bools:
        """Rows whose depth, if they are dents, is metal loss: by their words, or because no pig passes such a dent."""
        table = self.table
        name, column = depth_columns(table)[0]
        loss = events.mentions.str.contains("metal_loss").to_numpy() | (name == "remaining_wall")
        if not (events.kind == "dent").any():
            return loss
        found = table.values(name, column)
        return loss | (
            (found.values > (10 if "loss" in table.vocabulary.words(column.header) else 25)) & (found.unit == "%")
        )

    def _relative(self, name: str, whole_mm: Floats, may_be_fraction: bool) -> Values:
        found = self.table.values(name)
        if found.unreadable.any():
            plain = self.table.numbers(found.column, found.cells.str.replace(r"^(±|\+/-) ?| ?%$", "", regex=True))
            found.values = np.where(found.unreadable, plain, found.values)
            found.unreadable &= np.isnan(found.values)
        found.values = np.abs(in_mm(self.table, name, found, whole_mm, np.full(len(self.table), may_be_fraction)))
        return found

    def _tolerance(self, name: str, wall_mm: Floats) -> Floats:
        """A tolerance of 0 is a placeholder: no tool is exact."""
        values = self._optional(name, lambda: self._relative(name, wall_mm, True))
        return np.where(values > 0, values, np.nan)

    def _reject_unreadable(self, name: str, found: Values, matters: Bools | bool) -> None:
        bad = found.unreadable & matters
        self._reject(found.cells[bad], lambda cell: Message("not_a_number", column=name, cell=shown(cell)))

    def _reject(self, texts: pd.Series, problem: Callable[[str], Message]) -> None:
        """Give these rows a problem, unless they have one. A message is made once for each distinct text."""
        texts = texts[self.problem_number[texts.index] < 0]
        numbers, distinct = pd.factorize(texts)
        self.problem_number[texts.index] = len(self.problems) + numbers
        self.problems += [problem(text) for text in distinct.tolist()]

    def _for_each_row(self, texts: list[str]) -> pd.api.extensions.ExtensionArray:
        """From a text for each problem. Blank where a row has none."""
        return pd.array(texts, "str").take(self.problem_number, allow_fill=True)

    def _optional(self, name: str, read: Callable[[], Values] | None = None) -> Floats:
        """A column that an anomaly can be assessed without: what cannot be read is left blank, and reported."""
        table = self.table
        if name in table.mapping:
            try:
                found = read() if read else table.scaled(name)
            except ColumnError as error:
                if name.endswith("tolerance"):
                    raise
                table.warn("column_not_used", finding=error.located(), remedy=error.remedy)
                del table.mapping[name]
            else:
                if found.unreadable.any():
                    rows = some_rows(table.rows[found.unreadable])
                    cell = shown(found.cells[found.unreadable].iloc[0])
                    table.warn("unreadable_cells", header=shown(found.column.header), rows=rows, cell=cell)
                return found.values
        return np.full(len(table), np.nan)

    def _by_joint(self, name: str, order: np.ndarray, is_weld: Bools, has_depth: Bools) -> pd.Series:
        if name not in self.table.mapping:
            if name == "wall":
                self._no_wall_column()
            return pd.Series(np.nan, index=self.frame.index)
        found = self.table.scaled(name)
        self._reject_unreadable(name, found, has_depth | is_weld)
        given = pd.Series(np.where((found.values == 0) & ~has_depth, np.nan, found.values))
        # An unreadable value may be a change: nothing is carried past it.
        filled = carried_forward(given.mask(found.unreadable, np.inf), order, is_weld).replace(np.inf, np.nan)
        if carried := (has_depth & given.isna() & filled.notna()).sum():
            self.table.assume("value_carried_forward", count=carried, column=name)
        if missing := (has_depth & filled.isna()).sum():
            self.table.assume("value_from_line_file", count=missing, column=name)
        return filled

    def _no_wall_column(self) -> None:
        table = self.table
        unused = table.understood().query("read_as.isna()").header
        alike = [text for text in unused if {"t", "wall", "thickness"} & set(table.vocabulary.words(text))]
        if alike:
            table.warn("wall_column_unrecognised", header=shown(alike[0]))
        elif "remaining_wall" in table.mapping:
            table.warn("wall_column_needed")
        else:
            table.assume("no_wall_column")

    def _grades(self, order: np.ndarray, is_weld: Bools) -> pd.Series:
        def smys(text: str) -> float:
            with contextlib.suppress(ValueError):
                return GRADES[grade_name(text)][0]
            return np.inf if text else np.nan

        cells = self.table.text("grade")
        values = pd.Series(each_distinct(cells, smys, float))
        if (unknown := np.isinf(values)).any():
            rows = some_rows(self.table.rows[unknown])
            self.table.warn("unknown_grade", grade=shown(cells[unknown].iloc[0]), rows=rows)
        return carried_forward(values, order, is_weld).replace(np.inf, np.nan)
