"""A known tally, and ways of writing it that vendors and spreadsheets use."""

import csv
import datetime
import io

import pandas as pd
import xlsxwriter
import xlwt

WALL_MM = 10.0
# kind, distance m, depth mm, length mm, clock degrees, surface
KNOWN = [
    ("girth_weld", 0.5, None, None, None, None),
    ("metal_loss", 3.25, 3.55, 42.0, 195.0, "external"),
    ("girth_weld", 12.6, None, None, None, None),
    ("metal_loss", 1204.125, 1.2, 1250.0, 352.5, "internal"),
    ("dent", 1210.75, None, 200.0, 90.0, None),
    ("manufacturing", 1900.0, 2.0, 12.0, 45.0, "internal"),
    ("metal_loss", 23900.0, 6.1, 18.5, 7.5, "external"),
]
# Headers for distance, event, depth, length, clock and surface; events; surfaces; a legacy code page.
LANGUAGES = {
    "english": (
        ["Log Dist.", "Event Description", "Peak Depth", "Axial Length", "O'clock", "ID/OD"],
        ["GirthWeld", "Metal Loss", "Dent", "Metal loss-manufacturing anomaly"], ["OD", "ID"], "cp1252",
    ),
    "pof": (
        ["Abs. distance", "Feature identification", "Depth", "Length", "Clock position", "Surface location"],
        ["WELD", "CORR", "DENP", "MIFE"], ["EXT", "INT"], "cp1252",
    ),
    "french": (
        ["Distance absolue", "Type d'événement", "Profondeur max.", "Longueur", "Position horaire", "Interne"],
        ["Soudure", "Perte de métal", "Enfoncement", "Défaut de fabrication"], ["NON", "OUI"], "cp1252",
    ),
    "spanish": (
        ["Distancia del odómetro", "Tipo de anomalía", "Profundidad", "Longitud", "Posición horaria", "Int/Ext"],
        ["Soldadura circunferencial", "Pérdida de metal", "Abolladura", "Anomalía de fabricación"],
        ["Externa", "Interna"], "cp1252",
    ),
    "portuguese": (
        ["Distância", "Evento", "Profundidade", "Comprimento", "Posição horária", "Superfície"],
        ["Solda", "Corrosão", "Amassamento", "Defeito de fabricação"], ["Externo", "Interno"], "cp1252",
    ),
    "russian": (
        ["Дистанция", "Тип особенности", "Глубина", "Длина", "Угловое положение", "Поверхность"],
        ["Сварной шов", "Потеря металла", "Вмятина", "Заводской дефект"], ["внешняя", "внутренняя"], "cp1251",
    ),
    "german": (
        ["Distanz", "Fehlerart", "Tiefe max.", "Länge", "Uhrlage", "Wandseite"],
        ["Rundnaht", "Metallverlust", "Beule", "Herstellungsfehler"], ["außen", "innen"], "cp1252",
    ),
    "chinese": (
        ["检测里程", "特征类型", "峰值深度", "长度", "时钟方位", "内/外"],
        ["环焊缝", "金属损失", "凹陷", "制造缺陷"], ["外部", "内部"], "gb18030",
    ),
}  # fmt: skip
DISTANCES = {"m": 1, "km": 1000, "ft": 0.3048}
DEPTHS = {"%": WALL_MM / 100, "mm": 1, "in": 25.4}
LENGTHS = {"mm": 1, "in": 25.4}
UNIT_STYLES = ["{} [{}]", "{} ({})", "{}, {}", "{}_{}", "{}\n[{}]", "row below"]
CLOCKS = {
    "hh:mm": lambda degrees: f"{int(degrees // 30):02}:{round(degrees % 30 * 2):02}",
    "time": lambda degrees: datetime.time(int(degrees // 30), round(degrees % 30 * 2)),
    "hours": lambda degrees: degrees / 30,
    "degrees": lambda degrees: degrees,
}


def table(language="english", distance="m", depth="%", length="mm", unit_style="{} [{}]", clock="hh:mm"):
    """Header rows and data rows, as Python values."""
    names, events, sides, _ = LANGUAGES[language]
    units = [distance, "", depth, length, "", ""]
    if language == "russian":
        units = [{"m": "м", "km": "км", "mm": "мм"}.get(unit, unit) for unit in units]
    if unit_style == "row below":
        header = [names, units]
    else:
        header = [[unit_style.format(name, unit) if unit else name for name, unit in zip(names, units, strict=True)]]
    event = dict(zip(["girth_weld", "metal_loss", "dent", "manufacturing"], events, strict=True))
    side = {"external": sides[0], "internal": sides[1], None: None}
    rows = [
        [x / DISTANCES[distance], event[kind], d and d / DEPTHS[depth], size and size / LENGTHS[length],
         angle and CLOCKS[clock](angle), side[surface]]
        for kind, x, d, size, angle, surface in KNOWN
    ]  # fmt: skip
    return header, rows


def as_text(rows, separator=",", decimal=".", thousands="", encoding="utf-8", newline="\n"):
    def cell(value):
        if not isinstance(value, float):
            return value
        return f"{value:,.9f}".rstrip("0").rstrip(".").translate({ord(","): thousands, ord("."): decimal})

    out = io.StringIO(newline="")
    writer = csv.writer(out, delimiter=separator)
    writer.writerows([map(cell, row) for row in rows])
    return out.getvalue().replace("\r\n", newline).encode(encoding)


def as_workbook(sheets, kind="xlsx"):
    out = io.BytesIO()
    if kind == "ods":
        with pd.ExcelWriter(out, engine="odf") as writer:
            for name, rows in sheets.items():
                cells = [[str(c) if isinstance(c, datetime.time) else c for c in row] for row in rows]
                cells = [row + [None] * (max(map(len, rows)) - len(row)) for row in cells]
                pd.DataFrame(cells, dtype=object).to_excel(writer, sheet_name=name, header=False, index=False)
        return out.getvalue()
    book = xlwt.Workbook() if kind == "xls" else xlsxwriter.Workbook(out, {"in_memory": True})
    time = xlwt.easyxf(num_format_str="hh:mm") if kind == "xls" else book.add_format({"num_format": "hh:mm"})
    for name, rows in sheets.items():
        sheet = book.add_sheet(name) if kind == "xls" else book.add_worksheet(name)
        for r, row in enumerate(rows):
            for c, value in enumerate(row):
                if value is not None:
                    sheet.write(r, c, value, *([time] if isinstance(value, datetime.time) else []))
    book.save(out) if kind == "xls" else book.close()
    return out.getvalue()


def as_xlsb(rows):
    """The least that makes a binary workbook ([MS-XLSB]): no library writes one."""
    import struct
    import zipfile

    def record(kind, body=b""):
        def varint(n):
            return bytes([n]) if n < 128 else bytes([n & 127 | 128]) + varint(n >> 7)

        return varint(kind) + varint(len(body)) + body

    def text(value):
        return struct.pack("<I", len(value)) + value.encode("utf-16-le")

    cells = b""
    for r, row in enumerate(rows):
        cells += record(0, struct.pack("<I", r) + bytes(13))
        for c, value in enumerate(row):
            if value is not None:
                number = isinstance(value, float)
                cells += record(
                    5 if number else 6,
                    struct.pack("<II", c, 0) + (struct.pack("<d", value) if number else text(value)),
                )
    size = record(148, struct.pack("<4I", 0, len(rows) - 1, 0, len(rows[0]) - 1))
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w") as archive:
        sheet = record(156, struct.pack("<II", 0, 1) + text("rId1") + text("Tally"))
        archive.writestr("xl/workbook.bin", record(131) + record(143) + sheet + record(144) + record(157) + record(132))
        relation = '<Relationships><Relationship Id="{}" Type="{}" Target="{}"/></Relationships>'
        kinds = "http://schemas.openxmlformats.org/officeDocument/2006/relationships/"
        archive.writestr("_rels/.rels", relation.format("rId1", kinds + "officeDocument", "xl/workbook.bin"))
        archive.writestr(
            "xl/_rels/workbook.bin.rels",
            relation.format("rId1", kinds + "worksheet", "worksheets/sheet1.bin"),
        )
        archive.writestr(
            "xl/worksheets/sheet1.bin", record(129) + size + record(145) + cells + record(146) + record(130)
        )
    return out.getvalue()
