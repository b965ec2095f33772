"""The page that a crew takes to each dig."""

import math
from typing import Any

import numpy as np
import pandas as pd

from engine.arrays import Floats
from tasks.report.book import Book, Sheet
from tasks.report.columns import shown
from tasks.report.drawing_data import DrawingData, outlines
from tasks.report.sources import last_features
from tasks.runtime.crew_form import SHEET
from tasks.runtime.sealed import Run, table_of

_GAP = (math.nan, math.nan)
_LISTED = 22  # what fits on the page
_DRAWN = 300
_JOINT_M = 30.0  # a weld farther from the dig is left out of the drawing
_WELD_TOLERANCE_M = 0.1
_LAST = 11  # column
_FACTS = (
    ("due_date", "method", "threat", "anomalies", "max_depth_pct", "max_erf", "from_m", "to_m"),
    ("anomaly_id", "distance_m", "joint", "to_upstream_weld_m", "clock_deg", "from_marker_m", "latitude_deg", "longitude_deg"),
)  # fmt: skip
_LIST = ("anomaly_id", "to_upstream_weld_m", "clock_deg", "surface", "depth_pct", "length_mm", "width_mm", "erf")


def write_dig_sheets(book: Book, run: Run, digs: pd.DataFrame, anomalies: pd.DataFrame) -> None:
    if digs.empty:
        return
    pages = _Pages(book, run, anomalies)
    names = [*_FACTS[0], *_FACTS[1], "reason", "marker"]
    columns = [(c.name, c.header, c.form, c.values.tolist()) for c in shown(digs, names, book.say)]
    for at, dig in enumerate(digs.itertuples()):
        pages.write(
            dig, {name: (header, values[at], form) for name, header, form, values in columns if pd.notna(values[at])}
        )
    pages.drawings.write()


class _Pages:
    def __init__(self, book: Book, run: Run, anomalies: pd.DataFrame) -> None:
        self.book, self.say, self.anomalies = book, book.say, anomalies
        self.welds = np.sort(last_features(run, ["distance_m"], kind="girth_weld").distance_m.to_numpy(float))
        self.unassessed = table_of(run, "not_assessed", ["distance_m"]).distance_m.to_numpy(float)
        number = {
            name: anomalies[name].to_numpy(float, na_value=np.nan)
            for name in ("start_m", "distance_m", "length_mm", "width_mm", "clock_deg", "diameter_mm", "depth_pct")
        }
        self.start, self.distance, self.depth_pct = number["start_m"], number["distance_m"], number["depth_pct"]
        self.end = self.start + np.nan_to_num(number["length_mm"]) / 1000
        self.is_dent = (anomalies.surface == "dent").to_numpy(bool)
        self.hour = number["clock_deg"] % 360 / 30
        self.no_width = np.isnan(number["width_mm"])
        width = np.where(self.no_width, number["length_mm"], number["width_mm"])  # round, as the assessment takes it
        self.hours = 12 * np.nan_to_num(width) / (np.pi * number["diameter_mm"])
        self.order = np.argsort(self.start)
        self.starts, self.reach = self.start[self.order], np.maximum.accumulate(self.end[self.order])
        dig_number, dig_ids = pd.factorize(anomalies.dig_id)
        self.dig_ids, self.repaired = np.array([*dig_ids, ""], object)[dig_number], anomalies.repaired.to_numpy(bool)
        self.columns = [(c, c.values.array) for c in shown(anomalies, _LIST, self.say) if c.name != _LIST[1]]
        self.drawings = DrawingData(book)

    def _within(self, low: float, high: float) -> np.ndarray:
        """The anomalies that touch a stretch, worst first."""
        near = self.order[np.searchsorted(self.reach, low) : np.searchsorted(self.starts, high, "right")]
        return np.sort(near[self.end[near] >= low])

    def _by_importance(self, rows: np.ndarray, dig: Any) -> np.ndarray:
        """For where there is no room for all: the dig's most urgent repair and its deepest, its others, then the rest."""
        own = self.dig_ids[rows] == dig.dig_id
        most_urgent = self.distance[rows] == dig.distance_m
        deepest = np.isclose(self.depth_pct[rows], dig.max_depth_pct)
        return rows[np.lexsort((~(own & deepest), ~(own & most_urgent), ~own))]

    def write(self, dig: Any, facts: dict[str, tuple[str, Any, str]]) -> None:
        book, say = self.book, self.say
        sheet = book.sheet(dig.dig_id)
        sheet.fit_to_pages(1, 1)
        sheet.hide_gridlines(2)
        sheet.set_column_pixels(0, _LAST, 72)
        sheet.set_column_pixels(0, 0, 100)
        sheet.set_row(0, 26)
        book.put(sheet, 0, 0, f"{say('Dig')} {dig.dig_id}", bold=True, font_size=16)
        standing = say("Priority {priority}, firm", priority=dig.priority) if dig.firm else say("Provisional")
        book.put(sheet, 0, 6, standing, bold=True, font_size=12)
        for column, title, names in zip((0, 6), (say("Excavation"), say("Most urgent repair")), _FACTS, strict=True):
            book.put(sheet, 1, column, title, bold=True)
            for row, (label, value, form) in enumerate((facts[name] for name in names if name in facts), 2):
                book.put(sheet, row, column, label)
                sheet.merge_range(row, column + 3, row, column + 5, "")  # a number does not spill over
                book.put(sheet, row, column + 3, value, form, align="left", bold=True)
        notes = [say("Reason: {reason}", reason=facts["reason"][1])]
        if "marker" in facts:
            notes.append(say("Marker: {marker}. Distances from it are positive downstream.", marker=facts["marker"][1]))
        weld = dig.distance_m - dig.to_upstream_weld_m if pd.notna(dig.to_upstream_weld_m) else None
        if weld is not None and self.welds.size and np.abs(self.welds - weld).min() > _WELD_TOLERANCE_M:
            notes.append(say("The tally lists no girth weld where this offset puts one. Confirm the reference weld."))
        if count := int(((self.unassessed >= dig.from_m) & (self.unassessed <= dig.to_m)).sum()):
            notes.append(say("Features here that need an assessment of their own: {count}.", count=count))
        exposed = self._within(dig.from_m, dig.to_m)
        if self.is_dent[exposed].any():
            notes.append(say("A dent's depth is a share of the diameter. Check the dent for cracks."))
        for row, note in enumerate(notes, 10):
            book.paragraph(sheet, row, 0, _LAST, note, 125)
        row = 11 + len(notes)
        if exposed.size:
            self._draw(sheet, row, dig, weld)
            row += 19
        row = self._list(sheet, row, dig, exposed, weld)
        fields = (
            say("Date dug"), say("Inspector"), say("Reference weld confirmed"), say("Coating condition"),
            say("Repair made"), say("Signature"),
        )  # fmt: skip
        for at, label in enumerate(fields):
            line, column = row + 1 + at // 2, at % 2 * 6
            sheet.set_row(line, 32)
            sheet.merge_range(line, column, line, column + 5, label, book.style(border=1, font_size=9))
        book.put(
            sheet,
            line + 1,
            0,
            say("This page is for paper. Enter the results in the sheet “{sheet}”.", sheet=say(SHEET)),
            font_size=9,
        )
        sheet.print_area(0, 0, line + 1, _LAST)

    def _list(self, sheet: Sheet, row: int, dig: Any, exposed: np.ndarray, weld: float | None) -> int:
        """In the order in which the crew meets them."""
        book, say = self.book, self.say
        listed = self._by_importance(exposed, dig)[:_LISTED]
        listed = listed[np.argsort(self.distance[listed], kind="stable")]
        columns = [(c.header, c.form, values.take(listed).tolist()) for c, values in self.columns]
        # All from one weld, since a dig may cross several.
        place = say.titled("Distance" if weld is None else "From reference weld", "distance")
        offsets = say.convert("distance", self.distance[listed] - (weld or 0))
        columns.insert(1, (place, f".{say.decimals('distance')}f", list(offsets)))
        status = [
            say("yes") if self.dig_ids[at] == dig.dig_id else self.dig_ids[at] or (say("repaired") if self.repaired[at] else say("no"))
            for at in listed
        ]  # fmt: skip
        columns.append((say("To repair"), "text", status))
        blanks = (("Measured depth", "size"), ("Measured length", "span"), ("Measured wall", "size"))
        columns += [(say.titled(label, kind), "text", []) for label, kind in blanks]
        sheet.set_row(row, 40)
        for column, (header, form, values) in enumerate(columns):
            book.header(sheet, row, column, header, font_size=9, align="center")
            for at, value in enumerate([*values, *[None] * (len(listed) + 2 - len(values))], row + 1):
                book.put(sheet, at, column, value, form, border=1, align="center", shrink=True)
        row += len(listed) + 3
        if exposed.size > len(listed):
            note = say(
                "Only the worst {kept} of {total} anomalies in this dig are listed. See the Anomalies sheet for the rest.",
                kept=len(listed),
                total=say.number(exposed.size),
            )
            book.paragraph(sheet, row, 0, _LAST, note, 120, bold=True)
            row += 1
        return row

    def _draw(self, sheet: Sheet, row: int, dig: Any, weld: float | None) -> None:
        say, origin = self.say, weld or 0
        welds = self.welds[slice(*np.searchsorted(self.welds, [dig.from_m - _JOINT_M, dig.to_m + _JOINT_M]))].tolist()
        if weld is not None and not self.welds.size and weld > dig.from_m - _JOINT_M:
            welds = [weld]
        low = max((x for x in welds if x <= dig.from_m), default=dig.from_m) - 0.2
        high = min((x for x in welds if x >= dig.to_m), default=dig.to_m) + 0.2
        rough = say.convert("distance", high - low) / 12
        step = next(size for n in (1, 2, 5, 10) if (size := n * 10 ** math.floor(math.log10(rough))) >= rough)
        first, last = (say.convert("distance", x - origin) / step for x in (low, high))
        first, last = math.floor(first) * step, math.ceil(last) * step
        low, high = (origin + x / say.convert("distance", 1) for x in (first, last))
        near = self._within(low, high)
        drawn = self._by_importance(near, dig)[:_DRAWN]
        own = self.dig_ids[drawn] == dig.dig_id
        chart = self.book.file.add_chart({"type": "scatter", "subtype": "straight"})

        def add(name: str, points: Floats, colour: str, width: float, dash: str = "solid") -> None:
            if len(points):
                x, y = say.convert("distance", points[:, 0] - origin), points[:, 1]
                data = self.drawings.series(np.column_stack([x.round(4), y.round(3)]))
                chart.add_series({"name": name, "line": {"color": colour, "width": width, "dash_type": dash}, **data})

        def boxes(rows: np.ndarray) -> Floats:
            return outlines(self.start[rows], self.end[rows], self.hour[rows], self.hours[rows])

        def uprights(xs: list[float]) -> Floats:
            return np.array([point for x in xs if low <= x <= high for point in ((x, 0), (x, 12), _GAP)])

        # Okabe and Ito's colours. The line's weight tells them apart in black and white.
        add(say("Girth weld"), uprights(welds), "#000000", 1.5)
        add(say("Ends of the dig"), uprights([dig.from_m, dig.to_m]), "#666666", 1, "dash")
        add(say("Other anomalies"), boxes(drawn[~own]), "#0072B2", 1)
        add(say("To repair"), boxes(drawn[own]), "#D55E00", 2.5)
        grid = {"visible": True, "line": {"color": "#E3E3E3"}}
        title = say.titled("Distance" if weld is None else "From reference weld", "distance")
        chart.set_x_axis({
            "name": f"{title}, {say('downstream')} →", "min": first, "max": last, "major_unit": step,
            "crossing": "min", "label_position": "low", "major_gridlines": grid, "num_format": "General",
        })  # fmt: skip
        chart.set_y_axis({
            "name": say("Clock, looking downstream"), "min": 0, "max": 12, "major_unit": 3, "reverse": True,
            "major_gridlines": grid, "num_format": '[=0]"12:00";0":00"',
        })  # fmt: skip
        chart.set_legend({"position": "bottom"})
        chart.set_title({"none": True})
        chart.show_hidden_data()
        chart.set_size({"width": 100 + 72 * _LAST - 4, "height": 335})
        sheet.insert_chart(row, 0, chart, {"description": say("The joint, unrolled")})
        notes = [say("The reference weld is the one upstream of the most urgent repair.")] * (weld is not None)
        if np.isnan(self.hour[drawn]).any():
            notes.append(say("An anomaly with no clock position is drawn all the way round."))
        if (self.no_width[drawn] & ~np.isnan(self.hour[drawn])).any():
            notes.append(say("An anomaly with no width is drawn as wide as it is long."))
        if near.size > drawn.size:
            notes.append(say("Drawn: the worst {kept} of {total}.", kept=drawn.size, total=say.number(near.size)))
        if notes:
            self.book.paragraph(sheet, row + 17, 0, _LAST, " ".join(notes), 150, font_size=9)
