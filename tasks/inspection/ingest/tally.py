"""From a vendor's table to features in pigrun's columns, each with whatever is wrong with it."""

import contextlib
import functools
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
import pandas as pd

from data_contracts.grades import GRADES, grade_name
from data_contracts.tables import ASSESSED_KINDS
from engine.arrays import Bools, Floats, Ints
from tasks.inspection.ingest.angles import read_clock, read_coordinate
from tasks.inspection.ingest.by_values import settle_clock, settle_events, settle_keys, settle_surface
from tasks.inspection.ingest.depths import depth_columns, in_mm, read_depths
from tasks.inspection.ingest.events import read_events
from tasks.inspection.ingest.joints import (
    Joints,
    carried_forward,
    describes_its_joint,
    joint_starts,
    reading_order,
    welds_first,
)
from tasks.inspection.ingest.traits import read_traits, settle_traits
from tasks.inspection.reading.numbers import are_bare, matching
from tasks.inspection.reading.records import as_remarks, progress
from tasks.inspection.reading.table import ColumnError, Table, Values, each_distinct
from tasks.runtime.messages import Message
from tasks.runtime.phrases import shown, some_rows

# Given distances, the line file's wall and diameter there, in mm.
Nominal = Callable[[Floats], tuple[Floats, Floats]]

_NOT_METAL_LOSS = ("dent", "crack", "lamination")
_OTHER_WALL = 1.07
_OVER_ZERO = r"(?s).*[1-9].*"
_TINY_DENT, _DENTED_WELD = 0.0025, 0.02  # of the diameter
_TEXTS = {"event": "event", "comment": "comment", "id": "feature_id", "cluster": "cluster_id"}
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


class Odometer(NamedTuple):
    """`origin_m` is the line's distance at odometer 0. A reversed run counts back from there."""

    reverse: bool = False
    origin_m: float = 0


def _mention(events: pd.DataFrame, kind: str) -> Bools:
    return matching(events.mentions, f".*{kind}.*")


class TallyReader:
    """`title` may name the table's events, and `joints` is what the run's other sheets say of them."""

    def __init__(
        self, table: Table, nominal: Nominal, odometer: Odometer, joints: Joints | None = None, title: str = ""
    ) -> None:
        self.table, self.nominal, self.joints, self.title = table, nominal, joints, title
        self.reverse, self.origin_m = odometer
        self.problems: list[Message] = []
        self.problem_number = np.full(len(table), -1)  # each row's place in `problems`
        self.frame = pd.DataFrame({"source_row": table.rows})

    def read(self) -> pd.DataFrame:
        table, frame = self.table, self.frame
        self._reject(table.misshapen[table.misshapen != ""], Message)
        distance = table.scaled("distance")
        self._reject_unreadable("distance", distance, True)
        settle_traits(table)
        joint = table.text("joint")
        joint = (joint if are_bare(joint, "") else joint.str.replace(r"[.,]0+$", "", regex=True)).replace("", None)
        order = reading_order(distance.values, joint, (table.text("wall") != "").to_numpy())
        frame["odometer_m"] = distance.values
        frame["distance_m"] = self.origin_m + (-distance.values if self.reverse else distance.values)

        has_depth = np.zeros(len(table), bool)
        for _, column in depth_columns(table):
            has_depth |= matching(table.cells(column), _OVER_ZERO)
        has_length = matching(table.text("length"), _OVER_ZERO)
        settle_events(table)
        settle_surface(table, has_depth)
        events = read_events(table, has_depth, has_length, self.title)
        has_depth &= ~self._has_no_depth(events).to_numpy()
        settle_keys(table, (events.name == "cluster").to_numpy())
        for name, renamed in _TEXTS.items():
            frame[renamed] = table.text(name).replace("", None)
        for name, renamed in _PLAIN.items():
            frame[renamed] = self._optional(name)
        for name in ("latitude", "longitude"):
            frame[f"{name}_deg"] = self._optional(name, functools.partial(read_coordinate, table, name))

        self._name_the_nameless(events, has_depth, has_length)
        is_weld = self._welds(events, joint, order, ~has_depth & ~has_length)
        order = welds_first(order, distance.values, is_weld)
        frame["joint"] = self._along_joints("joint", joint, order, is_weld)
        settle_clock(table, order, is_weld, has_depth)
        frame["clock_deg"] = self._optional("clock", lambda: read_clock(table))
        frame["seam_clock_deg"] = self._optional("seam_clock", lambda: read_clock(table, "seam_clock"))

        nominal_wall, diameter = self.nominal(frame.distance_m.to_numpy())
        wall = self._by_joint("wall", order, is_weld, has_depth)
        frame["wall_mm"] = wall_mm = wall.fillna(pd.Series(nominal_wall)).to_numpy()
        frame["wall_from_tally"] = wall.notna()
        if (lost := frame.wall_unreadable & has_depth & (self.problem_number < 0)).any():
            table.doubts.append(Message("wall_of_joint_unreadable", rows=some_rows(table.rows[lost])))
        grades = self._grades(order, is_weld)
        smys = self._by_joint("smys", order, is_weld, has_depth)
        frame["smys_mpa"] = smys.fillna(grades) if "smys" in table.mapping else grades.fillna(smys)

        kind = self._sizes(events, has_depth, wall_mm, diameter)
        frame["kind"] = kind
        # A weld or a bend narrows the bore a little. It is dented if its words say so, or if a weld does by much.
        narrowing = frame.dent_depth_mm / diameter
        dented = (narrowing > 0) & _mention(events, "dent") if narrowing.notna().any() else False
        dented |= (kind == "girth_weld") & (narrowing > _DENTED_WELD)
        frame["traits"] = self._traits(events).where(kind.isin([*ASSESSED_KINDS, *_NOT_METAL_LOSS]) | dented)
        frame["surface"] = events.surface.replace("", None).where(frame.depth_mm.notna())
        self._check_surfaces()
        frame["is_cluster"] = events.name == "cluster"
        frame["nominal_diameter_mm"] = diameter
        self._note_doubts_of_repairs(kind.isin(["repair", "recoat"]))
        frame["repair_type"] = events.name.where(kind == "repair")
        frame["edge"] = events.edge.replace("", None).where(kind.isin(["repair", "recoat", "casing"]))
        self._face_downstream()
        frame["problem"] = self._for_each_row([str(problem) for problem in self.problems])
        frame["problem_message"] = self._for_each_row([problem.json for problem in self.problems])
        return frame

    @staticmethod
    def _has_no_depth(events: pd.DataFrame) -> pd.Series:
        """A change of wall may give the new wall under the depth. A user's vocabulary may say the like of any event."""
        return (
            (events.settled != "") & ~events.kind.isin([*ASSESSED_KINDS, *_NOT_METAL_LOSS]) & (events.name != "anomaly")
        )

    def _name_the_nameless(self, events: pd.DataFrame, has_depth: Bools, has_length: Bools) -> None:
        """A row with a length and no name is an anomaly, so that its missing depth is reported."""
        nameless = (events.name == "") & self.frame.event.isna() & ~has_depth
        if has_depth.any() and events.by_comment[has_depth].mean() >= 0.8:  # the comments are the names
            nameless &= self.frame.comment.isna()
        events.loc[nameless & has_length, "kind"] = "metal_loss"

    def _welds(self, events: pd.DataFrame, joint: pd.Series, order: Ints, unsized: Bools) -> Bools:
        """Sets the `events`' kinds in place."""
        frame = self.frame
        text, odometer = frame.event.fillna(frame.comment).fillna(""), frame.odometer_m.to_numpy()
        events.loc[describes_its_joint(text, odometer, (events.kind == "girth_weld").to_numpy()), "kind"] = "other"
        is_weld, free = (events.kind == "girth_weld").to_numpy(), (events.kind == "other").to_numpy() & unsized
        nameless = (events.name == "") & frame.event.isna()
        implied = joint_starts(text.mask(nameless, ""), joint, frame.joint_length_m, odometer, order, is_weld, free)
        if implied.any():
            events.loc[implied, "kind"] = "girth_weld"
            self.table.assume("implied_welds", count=implied.sum())
        return is_weld | implied

    def _along_joints(self, name: str, given: pd.Series, order: Ints, is_weld: Bools) -> pd.Series:
        """A sheet's own welds say most. Failing those, another sheet's say more than the row before."""
        carried = carried_forward(given, order, is_weld)
        if not self.joints:
            return carried
        listed = self.joints.at(name, self.frame.odometer_m.to_numpy())
        if name == "wall" and (thicker := given > _OTHER_WALL * listed).any():
            self.table.warn("walls_differ", rows=some_rows(self.table.rows[thicker]))
        return carried.fillna(listed) if given[is_weld].notna().any() else given.fillna(listed).fillna(carried)

    def _traits(self, events: pd.DataFrame) -> pd.Series:
        """A dent or a crack that is read as metal loss, for its depth, stays a dent or a crack as well."""
        table = self.table
        words = table.text("event")
        if self.title:
            words = words.mask(words == "", self.title)
        traits = read_traits(table, words)
        more = {
            "dent": (events.kind == "dent") & (self.frame.kind != "dent"),
            "crack": (events.kind == "crack") & (self.frame.kind != "crack"),
            "beyond_the_tool": self.frame.beyond_the_tool,
        }
        more["dent"] |= self.frame.dent_depth_mm.gt(0) & (self.frame.kind != "dent")
        for name, rows in more.items():
            traits[rows] = [" ".join(sorted({name, *text.split()})) for text in traits[rows].fillna("")]
        return traits

    def _check_surfaces(self) -> None:
        cells = self.table.text("surface")
        unknown = cells[(cells != "") & self.frame.depth_mm.notna() & self.frame.surface.isna()]
        unknown = unknown[~unknown.str.contains("(?i)mid|mw|both")]
        if len(unknown):
            texts = [shown(text) for text in unknown.unique()[:5]]
            self.table.warn("unknown_surface", rows=some_rows(self.table.rows[unknown.index]), texts=texts)

    def _note_doubts_of_repairs(self, is_repair: pd.Series) -> None:
        """An unread cell such as "planned" joins the comment that the ledger judges."""
        table, frame = self.table, self.frame
        if not is_repair.any():
            return
        for column in (column for column in table.unread() if not table.ignores(column.header)):
            cells = as_remarks(table, column, is_repair).reindex(frame.index, fill_value="")
            doubts = [
                text for text in cells[is_repair].unique() if progress(text, table.vocabulary) in ("pending", "removed")
            ]
            doubted = is_repair & cells.isin(doubts)
            frame["comment"] = frame.comment.mask(doubted, (frame.comment.fillna("") + " " + cells).str.strip())

    def _face_downstream(self) -> None:
        frame = self.frame
        up, down = frame.to_upstream_weld_m.abs(), frame.pop("to_downstream_weld_m").abs()
        if self.reverse:
            # A repair given by its length now runs the other way from its position.
            frame["distance_m"] -= (
                (frame.length_mm / 1000).where((frame.kind == "repair") & frame.edge.isna(), 0).fillna(0)
            )
            up, down = down, up
            for column in ("clock_deg", "seam_clock_deg"):
                frame[column] = (360 - frame[column]) % 360
            frame["edge"] = frame.edge.map({"start": "end", "end": "start"})
        frame["to_upstream_weld_m"] = up.fillna(frame.joint_length_m - down)

    def _sizes(self, events: pd.DataFrame, has_depth: Bools, wall_mm: Floats, diameter_mm: Floats) -> pd.Series:
        """Read depths, lengths and tolerances. Returns each row's kind, since a depth can change it."""
        table, frame, kind = self.table, self.frame, events.kind
        dent_depth = self._optional("dent_depth", lambda: self._relative("dent_depth", diameter_mm, False))
        kind = kind.mask(self._is_a_dent_by_its_depth(events, dent_depth, has_depth), "dent")
        # With a column of its own for the dent, a second depth on the row is metal loss in the dent.
        is_dent = (kind == "dent").to_numpy()
        dented_only = is_dent & np.isnan(dent_depth) & ~self._loss_in_dent(events)
        depth, quoted = read_depths(table, wall_mm, ~dented_only, diameter_mm)
        repeated = is_dent & (np.isclose(depth / wall_mm, dent_depth / diameter_mm) | np.isclose(depth, dent_depth))
        frame["dent_depth_mm"] = np.where(dented_only, depth, dent_depth)
        self._doubt_tiny_dents(frame.dent_depth_mm / diameter_mm)
        length = table.scaled("length") if "length" in table.mapping else table.blank()
        settled = self._has_no_depth(events).to_numpy()
        if (overruled := settled & (depth > 0)).any():
            table.assume("depth_of_no_defect", rows=some_rows(table.rows[overruled]))
        # Zeros stand for blanks, except in plain metal loss.
        unsized = (depth == 0) & ~(length.values > 0) & (kind != "metal_loss").to_numpy()
        depth = np.where(dented_only | repeated | settled | unsized, np.nan, depth)

        sized = (depth != 0) & np.isfinite(depth) | (quoted.unreadable & (kind == "other").to_numpy() & ~settled)
        surprise = sized & ~kind.isin([*ASSESSED_KINDS, *_NOT_METAL_LOSS]).to_numpy()
        mixed = sized & (is_dent | (kind.isin(_NOT_METAL_LOSS) & _mention(events, "metal_loss")).to_numpy())
        if mixed.any():
            table.warn("loss_in_other_flaw", rows=some_rows(table.rows[mixed]))
        # What else is there, or is said to be near.
        names = (*_NOT_METAL_LOSS, "weld")
        codes, mentions = pd.factorize(events.mentions)
        beside = [(kind == name) | mentions.str.contains(name)[codes] for name in names]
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
        frame["beyond_the_tool"] = (kind == "crack") & quoted.unreadable & quoted.cells.str.match("[>≥]")

        frame["length_mm"] = length.values
        is_repair = kind.isin(["repair", "recoat"])
        frame["odometer_end_m"] = self._optional("end") if is_repair.any() or (kind == "other").all() else np.nan
        span_mm = 1000 * (frame.odometer_end_m - frame.odometer_m)
        frame["length_mm"] = frame.length_mm.fillna(span_mm.where(is_repair))
        self._reject_unreadable("length", length, assessed & np.isfinite(depth))
        frame["depth_tolerance_mm"] = self._tolerance("depth_tolerance", wall_mm)
        frame["length_tolerance_mm"] = self._tolerance("length_tolerance", wall_mm)
        return kind

    @staticmethod
    def _is_a_dent_by_its_depth(events: pd.DataFrame, dent_depth_mm: Floats, has_depth: Bools) -> pd.Series:
        """Whatever its name. A valve or a bend may narrow the bore too, and is no dent."""
        may_be = events.name.isin(["", "anomaly"]) | events.kind.isin(ASSESSED_KINDS)
        return may_be & (dent_depth_mm > 0) & ~has_depth

    def _doubt_tiny_dents(self, of_diameter: pd.Series) -> None:
        """Excel shows 0.07 as 7 %, and saves the 0.07."""
        name = "dent_depth" if "dent_depth" in self.table.mapping else "depth"
        if 0 < of_diameter.abs().max() <= _TINY_DENT and not self.table.source.unit_of(name):
            self.table.doubts.append(Message("dents_all_tiny", limit=_TINY_DENT, column=name))

    def _loss_in_dent(self, events: pd.DataFrame) -> Bools:
        """Rows whose depth, if they are dents, is metal loss: by their words, or because no pig passes such a dent."""
        table = self.table
        if not depth_columns(table):
            return np.zeros(len(table), bool)
        name, column = depth_columns(table)[0]
        loss = _mention(events, "metal_loss") | (name == "remaining_wall")
        if not (events.kind == "dent").any():
            return loss
        found = table.values(name, column)
        return loss | (
            (found.values > (10 if "loss" in table.vocabulary.words(column.header) else 25)) & (found.unit == "%")
        )

    def _relative(self, name: str, whole_mm: Floats, may_be_fraction: bool) -> Values:
        found = self.table.values(name)
        if found.unreadable.any():
            plain = self.table.numbers(found.column, found.cells.str.replace(r"^(±|\+/-|<|≤) ?| ?%$", "", regex=True))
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
        found = self.table.scaled(name) if name in self.table.mapping else self.table.blank()
        if name in self.table.mapping and (errors := self.table.has_error(found.column) & ~found.unreadable).any():
            found.unreadable, found.cells = found.unreadable | errors, found.cells.mask(errors, "#N/A")
        self._reject_unreadable(name, found, has_depth | is_weld)
        given = pd.Series(np.where((found.values == 0) & ~has_depth, np.nan, found.values))
        # An unreadable value may be a change: nothing is carried past it.
        filled = self._along_joints(name, given.mask(found.unreadable, np.inf), order, is_weld)
        unplaced = given.notna() & self.frame.odometer_m.isna() & ~has_depth
        if unplaced.any() and not given[has_depth].notna().any():
            self.table.doubts.append(
                Message("pipe_value_unplaced", rows=some_rows(self.table.rows[unplaced]), column=name)
            )
        self.frame[f"{name}_unreadable"] = np.isinf(filled)
        filled = filled.replace(np.inf, np.nan)
        if name not in self.table.mapping and filled.isna().all():
            if name == "wall" and (has_depth.any() or not self.title):
                self._no_wall_column()
            return filled
        if carried := (has_depth & given.isna() & filled.notna()).sum():
            self.table.assume("value_carried_forward", count=carried, column=name)
        if missing := (has_depth & filled.isna()).sum():
            self.table.assume("value_from_line_file", count=missing, column=name)
        return filled

    def _no_wall_column(self) -> None:
        table = self.table
        if "remaining_wall" in table.mapping:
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
