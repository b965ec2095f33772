"""A finished run, read from its folder."""

import json
import os
import re
from pathlib import Path
from typing import TYPE_CHECKING, Any

from pigrun.layers import public

if TYPE_CHECKING:
    import pandas as pd


class Verdict(dict[str, Any]):
    """`answer`, `reasons`, `as_of` and `next_inspection`, as keys or as attributes."""

    def __getattr__(self, name: str) -> Any:
        if name not in self:
            raise AttributeError(name)
        return self[name]


class Assessment:
    """Each table is a DataFrame: `result.pf_km`, `result["pf_km"]` or `result.table("pf_km")`."""

    def __init__(self, run_dir: str | os.PathLike[str]) -> None:
        self.run_dir = Path(run_dir)
        error = public("data_contracts.errors", "InputError")
        try:
            self.manifest: dict[str, Any] = json.loads((self.run_dir / "manifest.json").read_text(encoding="utf-8"))
            version = int(self.manifest["format_version"])
        except (OSError, ValueError, KeyError, TypeError) as cause:
            raise error(f"{run_dir} has no readable manifest.json. Give the folder of one run.") from cause
        if version > public("tasks.runtime.sealed", "FORMAT_VERSION"):
            raise error(f"{run_dir} is in format {version}, from a later pigrun. Upgrade to open it.")

    @property
    def stages(self) -> dict[str, str]:
        return {name: stage["status"] for name, stage in self.manifest.get("stages", {}).items()}

    @property
    def verdict(self) -> Verdict | None:
        """None for a network, and for a run of format 1, whose verdict is in its report alone."""
        return Verdict(self.manifest["verdict"]) if "verdict" in self.manifest else None

    @property
    def messages(self) -> list[dict[str, Any]]:
        """The warnings and assumptions as records. Those of format 1 are text alone, and have the code `text`."""
        if "messages" in self.manifest:
            return self.manifest["messages"]
        return [
            {"code": "text", "fields": {"text": text}, "severity": severity, "text": text, "remedy": None}
            for severity in ("warning", "assumption")
            for text in self.manifest.get(f"{severity}s", [])
        ]

    @property
    def warnings(self) -> list[str]:
        return self.manifest["warnings"]

    @property
    def assumptions(self) -> list[str]:
        return self.manifest["assumptions"]

    @property
    def table_names(self) -> list[str]:
        return [
            name.removesuffix(".parquet") for name in self.manifest["outputs"] if re.fullmatch(r"\w+\.parquet", name)
        ]

    def facts(self, stage: str) -> dict[str, Any]:
        """A stage's headline figures; empty if it was skipped."""
        return self.manifest["stages"].get(stage, {}).get("facts", {})

    def table(self, name: str) -> "pd.DataFrame":
        if name not in self.table_names:
            raise KeyError(f"This run has no table {name!r}. It has: {', '.join(self.table_names)}.")
        return public("tasks.runtime.parquet", "read_parquet")(self.run_dir / f"{name}.parquet")

    __getitem__ = table

    def __contains__(self, name: str) -> bool:
        return name in self.table_names

    def __getattr__(self, name: str) -> "pd.DataFrame":
        if name == "manifest" or name.startswith("_"):
            raise AttributeError(name)
        try:
            return self.table(name)
        except KeyError as error:
            raise AttributeError(*error.args) from None

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self.table_names]

    def __repr__(self) -> str:
        return f"Assessment({str(self.run_dir)!r})"


def open_run(run_dir: str | os.PathLike[str]) -> Assessment:
    """Open the folder of an earlier run."""
    return Assessment(run_dir)
