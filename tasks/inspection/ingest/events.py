"""What each row of a tally is, from the vendor's words."""

import re
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import pandas as pd

from data_contracts.vocabulary import EVENT_KINDS, Vocabulary, Words
from tasks.inspection.reading.grid import blank_text
from tasks.inspection.reading.table import Table

_LOSS = ("metal_loss", "corrosion", "cluster")
_REPAIRS = ("sleeve", "composite")
_LONGEST_PHRASE = 5


class Event(NamedTuple):
    name: str  # a key of the vocabulary's events; "" if the words mean nothing
    edge: str  # "start" or "end" of a span
    surface: str
    mentions: str  # the kinds named anywhere in the text, asides included
    settled: str  # "yes" where its words leave no doubt that it has no depth


def _phrases(words: Words, vocabulary: Vocabulary, stops: set[str]) -> Iterator[tuple[int, int, str]]:
    """Start, end and meaning of each known phrase, up to the first of the `stops`."""
    start = 0
    while start < len(words):
        sizes = range(min(_LONGEST_PHRASE, len(words) - start), 0, -1)
        size = next((n for n in sizes if words[start : start + n] in vocabulary.events), 0)
        if size:
            yield start, start + size, vocabulary.events[words[start : start + size]]
        elif words[start] in stops:
            return
        start += size or 1


def classify(text: str, vocabulary: Vocabulary) -> Event:
    """The first phrase names the event. A later one may make it more exact, as in "metal loss, mill"."""
    words, cues = vocabulary.words(text), vocabulary.cues
    found = list(_phrases(words, vocabulary, cues["aside"] | cues["denial"]))
    specific = [phrase for phrase in found if phrase[2] != "anomaly"] or found
    start, end, name = specific[0] if specific else (0, 0, "")
    later = specific[1:]
    if name == "metal_loss" and later and later[0][2] == "manufacturing" and later[0][0] <= end + 1:
        name = "manufacturing"
    elif name in _LOSS and any(phrase[2] == "cluster" for phrase in later[:2]):
        name = "cluster"
    elif name in _REPAIRS and cues["inert"].intersection(words):
        name = "other"
    elif name == "sleeve" and any(phrase[2] == "composite" for phrase in later):
        name = "composite"
    edge = next((cue for word in words for cue in ("start", "end") if word in cues[cue]), "")
    sides = {"internal", "external"}.intersection(words)
    named = {EVENT_KINDS.get(meaning, meaning) for *_, meaning in _phrases(words, vocabulary, cues["denial"])}
    named -= {"girth_weld"}
    if re.search(r"\b(on|affecting|across) (girth |seam )?(weld|sw)\b", " ".join(words)):
        named.add("weld")
    surface = sides.pop() if len(sides) == 1 and "non" not in words else ""
    settled = name == "wall_change" or (len(specific) == 1 and words[start:end] in vocabulary.users_events)
    return Event(name, edge, surface, " ".join(sorted(named)), "yes" if settled else "")


def _classified(cells: pd.Series, vocabulary: Vocabulary) -> pd.DataFrame:
    # Numbers in comments make each one distinct, and mean nothing here.
    codes, texts = pd.factorize(cells)
    alike, distinct = pd.factorize(texts.str.slice(0, 200).str.replace(r"\d+", "0", regex=True))
    events = pd.DataFrame([classify(text, vocabulary) for text in distinct], columns=Event._fields, dtype="str")
    return events.take(alike[codes]).reset_index(drop=True)


def read_events(table: Table, has_depth: np.ndarray, has_length: np.ndarray, title: str = "") -> pd.DataFrame:
    """Each row's event name, kind, edge and surface, from the event columns and then the comments.

    A sheet's `title`, such as "Dents", names its rows where nothing else does.
    """
    text = table.text("event")
    events, remarks = (
        _classified(text, table.vocabulary),
        _classified(table.text("comment"), table.vocabulary),
    )
    # Unless comments are all there is, they may neither keep a sized anomaly from being assessed nor make a repair.
    vague = events.name.isin(["", "anomaly"]) & (~has_depth | remarks.name.isin(_LOSS))
    vague &= ~remarks.name.isin(_REPAIRS) | ((text == "") & (remarks.edge != ""))
    events["name"] = events.name.mask((vague | ("event" not in table.mapping)) & (remarks.name != ""), remarks.name)
    events["by_comment"] = (remarks.name != "") & (text == "")
    if (named := classify(title, table.vocabulary)).name not in ("", "anomaly"):
        unnamed = events.name.isin(["", "anomaly"]) & ((text == "") | ~has_depth)
        events["name"] = events.name.mask(
            unnamed & (named.name not in _REPAIRS or "event" not in table.mapping), named.name
        )
        events["mentions"] = events.mentions.mask(unnamed, named.mentions)
    events["surface"] = events.surface.replace("", named.surface)
    on_topic = (remarks.name == "") | (remarks.name == events.name)
    events["edge"] = events.edge.mask((events.edge == "") & on_topic & ~has_length, remarks.edge)
    sided = remarks.name.isin([*_LOSS, "manufacturing"]) | (remarks.mentions == "")
    events["surface"] = events.surface.mask((events.surface == "") & sided, remarks.surface)
    events["mentions"] += " " + remarks.mentions
    events["kind"] = events.name.replace(EVENT_KINDS | {"": "other"})
    events["surface"] = _surface(table).where(lambda side: side != "", events.surface)
    return events


def side_named(text: str, column: str, vocabulary: Vocabulary) -> str:
    """`column` is surface, or else the side that a yes stands for."""
    word, cues = " ".join(vocabulary.words(text)), vocabulary.cues
    if column != "surface" and word in cues["yes"] | cues["no"]:
        return "internal" if (word in cues["yes"]) == (column == "internal") else "external"
    return (
        next((cue for cue in ("internal", "external") if word in cues[cue]), "") or classify(text, vocabulary).surface
    )


def _surface(table: Table) -> pd.Series:
    result = blank_text(len(table))
    for column in ("external", "internal", "surface"):
        if column in table.mapping:
            codes, distinct = pd.factorize(table.text(column))
            sides = pd.Series(
                pd.array([side_named(text, column, table.vocabulary) for text in distinct], "str").take(codes)
            )
            result = result.mask(sides != "", sides)
    return result


def meanings(text: str, vocabulary: Vocabulary) -> list[str]:
    """Each event that the text names, in order, up to an aside or a denial."""
    stops = vocabulary.cues["aside"] | vocabulary.cues["denial"]
    return [meaning for *_, meaning in _phrases(vocabulary.words(text), vocabulary, stops)]
