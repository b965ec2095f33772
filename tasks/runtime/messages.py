"""What pigrun has to say, as records. Each language and system of units is rendered from the record.

A package words its codes in its own `messages.yaml`. A wording is a finding, or a finding and its remedy:

    fast_growth:
      en: ["{count:,} grew by up to {rate:.2f mm/yr}.", Dig them first.]
      fr: [...]

| Field          | Gives                                                                    |
|----------------|--------------------------------------------------------------------------|
| {x}            | The user's text as it is, a row number, a date, or another message       |
| {x:,.1f}       | A number in that format                                                  |
| {x:.1f m}      | A quantity given in that unit: 12.0 m, or 39.4 ft                        |
| {x:.1f -m}     | The same without its unit                                                |
| {x:.1f @km}    | A place: km 12.0, or mi 7.5                                              |
| {x:pressure}   | A limit given in MPa, rounded down: 44.0 bar, or 638 psi                 |
| {x:word}       | One of pigrun's own words, from the labels                               |
| {x:list}       | A list, joined by commas; {x:list;} by semicolons                        |
| {x:?one|many}  | The first word for 1, else the second                                    |
"""

import datetime
import functools
import json
import math
import re
import string
from collections.abc import Mapping
from typing import Any, Literal, Self

import numpy as np

from tasks.runtime.locale import ENGLISH, PACKAGES, Locale, read_catalogue

# A note is a part of another message, or the reason for a row.
Severity = Literal["warning", "assumption", "note"]
Wording = Mapping[str, str | list[str]]  # by language


@functools.cache
def wordings() -> dict[str, Wording]:
    """By code. A threat that is a single module adds its own here."""
    found: dict[str, Wording] = {}
    for path in sorted(PACKAGES.rglob("messages.yaml")):
        own = read_catalogue(path)
        if twice := own.keys() & found.keys():
            raise KeyError(f"{path} words {sorted(twice)} again.")
        found |= own
    return found


class Message:
    def __init__(self, code: str, /, **fields: Any) -> None:
        if code not in wordings():
            raise KeyError(f"No messages.yaml words the code {code!r}.")
        self.code = code
        self.fields = {name: _plain(value) for name, value in fields.items()}
        self.severity: Severity = "note"
        self.source: Message | None = None  # the run or table that it is about

    def rated(self, severity: Severity) -> Self:
        return self.from_record(self.record() | {"severity": severity})

    def about(self, source: "Message") -> Self:
        return self.from_record(self.record() | {"source": source.record()})

    def record(self) -> dict[str, Any]:
        """All that it takes to render it again."""
        found: dict[str, Any] = {"code": self.code, "fields": self.fields}
        if self.severity != "note":
            found["severity"] = self.severity
        if self.source:
            found["source"] = self.source.record()
        return found

    def entry(self) -> dict[str, Any]:
        """The record as a manifest holds it, with its English."""
        return self.record() | {"severity": self.severity, "text": str(self), "remedy": self.remedy(ENGLISH) or None}

    @classmethod
    def from_record(cls, record: Mapping[str, Any]) -> Self:
        message = cls(record["code"], **record["fields"])
        message.severity = record.get("severity", "note")
        message.source = cls.from_record(record["source"]) if "source" in record else None
        return message

    @classmethod
    def from_json(cls, text: str) -> Self:
        return cls.from_record(json.loads(text))

    @functools.cached_property
    def json(self) -> str:
        return json.dumps(self.record())

    def finding(self, locale: Locale) -> str:
        text = self._part(0, locale)
        if self.source:
            return Message("about", source=self.source, text=text).finding(locale)
        return text

    def remedy(self, locale: Locale) -> str:
        return self._part(1, locale)

    def render(self, locale: Locale) -> str:
        """An assumption needs no action, so its remedy is kept apart."""
        remedy = "" if self.severity == "assumption" else self.remedy(locale)
        return f"{self.finding(locale)} {remedy}" if remedy else self.finding(locale)

    def _part(self, number: int, locale: Locale) -> str:
        by_language = wordings()[self.code]
        wording = by_language.get(locale.language, by_language["en"])
        template = [wording, ""][number] if isinstance(wording, str) else wording[number]
        text = ""
        for literal, name, spec, _ in string.Formatter().parse(template):
            text += _spaced(literal, locale)
            if name:
                text += _field(self.fields[name], spec or "", locale)
        return text

    def __str__(self) -> str:
        return self.render(ENGLISH)

    def __repr__(self) -> str:
        return f"Message({self.json})"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Message) and self.json == other.json

    def __hash__(self) -> int:
        return hash(self.json)


def _plain(value: Any) -> Any:
    """As JSON can hold it."""
    if isinstance(value, Message):
        return value.record()
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    if isinstance(value, np.generic):
        value = value.item()
    if isinstance(value, float) and not math.isfinite(value):
        return str(value)
    if isinstance(value, datetime.date):
        return value.isoformat()
    return value if value is None or isinstance(value, str | int | float | dict) else str(value)


def _spaced(literal: str, locale: Locale) -> str:
    """French keeps these signs on the line of the word before."""
    return re.sub(" (?=[:;%])", "\u00a0", literal) if locale.language == "fr" else literal


def _field(value: Any, spec: str, locale: Locale) -> str:
    if isinstance(value, dict):
        return Message.from_record(value).render(locale)
    if not spec:
        return locale.number(value, "g") if isinstance(value, float) else str(value)
    if spec == "word":
        return locale(value)
    if spec in ("list", "list;"):
        separator = ", " if spec == "list" else " ; " if locale.language == "fr" else "; "
        return _spaced(separator, locale).join(_field(item, "", locale) for item in value)
    if spec.startswith("?"):
        one, many = spec[1:].split("|")
        return one if value == 1 or (value == 0 and locale.language == "fr") else many
    number = float(value) if isinstance(value, str) else value
    if spec == "pressure":
        return locale.limit("pressure", number)
    form, _, unit = spec.partition(" ")
    if not unit:
        return locale.number(number, form)
    amount, name = locale.amount(number, form, unit.lstrip("-@"))
    return {"-": amount, "@": f"{name} {amount}"}.get(unit[0], f"{amount} {name}")
