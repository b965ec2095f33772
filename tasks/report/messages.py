"""Translating the sentences that stages write, by the templates in <language>/messages.yaml."""

import functools
import re
from pathlib import Path
from typing import NamedTuple

import yaml

FIELD = re.compile(r"\{(\w+)(?::(\w+[+*?]?))?\}")
_NUMBER = re.compile(r"[-+]?(?:(?:\d{1,3}(?:,\d{3})+|\d+)(?:\.\d+)?(?:e[-+]?\d+)?|inf|nan)%?")
_ROW_NUMBERS = re.compile(r"\d+(?:, \d+)*")
_JOINS = {"+": "; ", "*": ", "}
_WHOLE = ("sentence", "skip", "repair", "reject+", "check", "unassessed", "verdict", "change")
_LONGEST = 4000  # characters; bounds the search


class Template(NamedTuple):
    start: str
    fields: tuple[tuple[str, str, str], ...]  # name, kind, and the text that follows
    target: str


@functools.cache
def catalogue(language: str) -> dict[str, dict[str, str]]:
    """Groups of templates, keyed by their English."""
    path = Path(__file__).parent / language / "messages.yaml"
    return yaml.load(path.read_bytes(), yaml.BaseLoader) if path.is_file() else {}


@functools.cache
def _templates(language: str, group: str) -> list[Template]:
    """The most specific first."""
    found = []
    for english, target in sorted(catalogue(language)[group].items(), key=lambda pair: -len(FIELD.sub("", pair[0]))):
        start, *rest = (part or "" for part in FIELD.split(english))
        fields = tuple(zip(rest[::3], rest[1::3], rest[2::3], strict=True))
        found.append(Template(start, fields, re.sub(" (?=[:;%])", "\u00a0", target)))
    return found


def _number(text: str) -> str:
    return text.replace(",", "\u202f").replace(".", ",").replace("%", "\u00a0%").replace("inf", "∞")


def _field(text: str, kind: str, language: str) -> str | None:
    """None if the text is not of that kind."""
    if not kind:
        return text
    if kind == "n":
        return _number(text) if _NUMBER.fullmatch(text) else None
    if kind == "ids":
        return text if _ROW_NUMBERS.fullmatch(text) else None
    if kind == "settings":  # with decimal commas, a comma can no longer separate
        return re.sub(r"(?<![\w.])\d+\.\d+", lambda found: _number(found[0]), text.replace(", ", "\u00a0; "))
    group, mark = kind.rstrip("+*?"), kind[-1]
    if (whole := _in_group(text, group, language)) is not None and not (mark in _JOINS and _JOINS[mark] in text):
        return whole
    if mark in _JOINS:
        items = [_in_group(item, group, language) for item in text.split(_JOINS[mark])]
        return whole if None in items else "\u00a0; ".join(filter(None, items))
    return text if mark == "?" else None


def _match(text: str, template: Template, language: str) -> dict[str, str] | None:
    """The translated fields. No field is tried twice from one place, so hostile text cannot blow up the search."""

    @functools.cache
    def onwards(index: int, start: int) -> dict[str, str] | None:
        if index == len(template.fields):
            return {} if start == len(text) else None
        name, kind, after = template.fields[index]
        end = len(text) - len(after) if index == len(template.fields) - 1 else text.find(after, start)
        while end >= start:
            rest = onwards(index + 1, end + len(after))
            if rest is not None and (value := _field(text[start:end], kind, language)) is not None:
                return rest | {name: value}
            end = text.find(after, end + 1)
        return None

    return onwards(0, len(template.start))


@functools.lru_cache(maxsize=8192)
def _in_group(text: str, group: str, language: str) -> str | None:
    for template in _templates(language, group):
        if not text.startswith(template.start) or (template.fields and not text.endswith(template.fields[-1][2])):
            continue
        if (values := _match(text, template, language)) is not None:
            break
    else:
        return None
    return FIELD.sub(lambda field: values[field[1]], template.target)


@functools.lru_cache(maxsize=8192)
def translate(text: str, language: str) -> str:
    """A sentence that no template matches as a whole is returned as it is."""
    if catalogue(language) and len(text) <= _LONGEST:
        for kind in _WHOLE:
            if (found := _field(text, kind, language)) is not None:
                return found
    return text
