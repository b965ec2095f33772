"""Write the pages that are derived from the contracts: `make docs`."""

import json
from pathlib import Path

from data_contracts.line.model import Line
from data_contracts.tables import table_specs


def tables_page() -> str:
    lines = [
        "# Tables",
        "",
        "Each is one Parquet file in the run folder, written when its stage runs. Column names end in their unit.",
        "A type that ends in `?` may be null. `make docs` writes this page from `data_contracts/tables.yaml`.",
    ]
    described: dict[tuple, str] = {}
    for name, spec in table_specs().items():
        lines += ["", f"## {name}", "", spec.about, ""]
        # A table that mostly repeats an earlier one lists only what differs.
        base = next((key for key in described if len(set(key) & set(spec.columns)) > 0.8 * len(spec.columns)), ())
        own = [column for column in spec.columns if column not in base]
        if base:
            dropped = [f"`{c.name}`" for c in base if c.name not in {column.name for column in spec.columns}]
            less = f", less {', '.join(dropped)}" if dropped else ""
            lines += [f"The columns of `{described[base]}`{less}" + (", and:\n" if own else ".")]
        if own:
            lines += ["| Column | Type | Meaning |", "|---|---|---|"]
        for column in own:
            kind = {"chance": "float", "size": "float"}.get(column.type, column.type) + "?" * column.nullable
            lines.append(f"| `{column.name}` | {kind} | {column.meaning} |")
        described[tuple(spec.columns)] = described.get(tuple(spec.columns), name)
    return "\n".join(lines) + "\n"


def pages() -> dict[str, str]:
    schema = json.dumps(Line.model_json_schema(), indent=1, ensure_ascii=False)
    return {"tables.md": tables_page(), "line-file.schema.json": schema + "\n"}


if __name__ == "__main__":
    for file, text in pages().items():
        (Path(__file__).parent / file).write_text(text, encoding="utf-8")
