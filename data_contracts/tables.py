"""The schema of every table that a run writes, from `tables.yaml`, and the check against it."""

import functools
import re
from pathlib import Path
from typing import NamedTuple

import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from data_contracts.yaml_files import read_bundled

# Kinds whose depth is metal loss.
ASSESSED_KINDS = ("metal_loss", "manufacturing", "seam_anomaly", "weld_anomaly")

_TYPES = {"text": pa.string(), "int": pa.int64(), "bool": pa.bool_(), "date": pa.date32()}
_HANDED_OVER = {"_items": "low_point_items", "_programme": "low_point_programme", "_not_assessed": "not_assessed"}
_RANGES = {"chance": (0, 1), "size": (0, float("inf"))}


class ContractError(RuntimeError):
    """pigrun itself produced a table that breaks its schema."""


class ColumnSpec(NamedTuple):
    name: str  # <...> stands for any word
    type: str
    nullable: bool
    meaning: str


class TableSpec(NamedTuple):
    about: str
    columns: list[ColumnSpec]


@functools.cache
def table_specs() -> dict[str, TableSpec]:
    def column(name: str, text: str) -> ColumnSpec:
        kind, meaning = text.split(": ", 1)
        return ColumnSpec(name, kind.removesuffix("?"), kind.endswith("?"), meaning)

    tables = read_bundled(Path(__file__).with_suffix(".yaml")).data
    return {name: TableSpec(t["about"], [column(*c) for c in t["columns"].items()]) for name, t in tables.items()}


def spec_of(table: str) -> TableSpec:
    """What a threat hands over needs no entry of its own: the end of its name gives its schema."""
    specs = table_specs()
    like = next((name for ending, name in _HANDED_OVER.items() if table.endswith(ending)), table)
    return specs.get(table) or specs[like]


def column_names(table: str) -> list[str]:
    return [column.name for column in spec_of(table).columns]


def checked(name: str, frame: pd.DataFrame) -> pa.Table:
    """The schema's columns, in its order and types. Working columns are left out."""
    fields, arrays = [], []
    for spec in spec_of(name).columns:
        if not (found := _columns_named(spec.name, frame)):
            raise ContractError(f"Table {name} lacks the column {spec.name}.")
        for column in found:
            arrays.append(_checked_column(f"{name}.{column}", spec, frame[column]))
            fields.append(pa.field(column, arrays[-1].type, spec.nullable))
    return pa.Table.from_arrays(arrays, schema=pa.schema(fields))


def _columns_named(name: str, frame: pd.DataFrame) -> list[str]:
    if "<" not in name:
        return [name] if name in frame else []
    pattern = re.compile(re.sub("<.*?>", r"\\w*", name))
    return [column for column in frame.columns.tolist() if pattern.fullmatch(column)]


def _checked_column(label: str, spec: ColumnSpec, values: pd.Series) -> pa.Array:
    kind = _TYPES.get(spec.type, pa.float64())
    try:
        missing = values.isna().to_numpy() if values.dtype == float else None  # sooner than Arrow finds them
        array = (
            pa.array(values)
            if missing is None
            else pa.array(values.to_numpy(), mask=missing if missing.any() else None)
        )
        array = pa.nulls(len(array), kind) if array.null_count == len(array) else array.cast(kind)
    except pa.ArrowException as error:
        raise ContractError(f"{label} is not of type {spec.type}: {error}") from error
    if array.null_count and not spec.nullable:
        raise ContractError(f"{label} has {array.null_count} missing values.")
    if spec.type in _RANGES and array.null_count < len(array):
        span, (low, high) = pc.min_max(array).as_py(), _RANGES[spec.type]
        if span["min"] < low or span["max"] > high:
            raise ContractError(f"{label} runs from {span['min']} to {span['max']}, outside {low} to {high}.")
    return array
