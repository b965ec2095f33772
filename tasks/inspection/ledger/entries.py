"""One repair, as a tally or the log gives it."""

import datetime
from dataclasses import dataclass

from data_contracts.vocabulary import Vocabulary
from tasks.inspection.ingest.events import meanings
from tasks.runtime.messages import Message

_KINDS = ("cut_out", "sleeve", "composite", "recoat")
_NOT_PIPE = {"other", "marker", "fitting", "casing", "valve"}


@dataclass
class Entry:
    from_m: float
    to_m: float
    method: str | None  # a key of `methods.mends`, or recoat. None where the words name none
    run: str | None  # the last that lists it; None for the log, and for dig results
    source_row: int
    # The work was done between these days. For a tally, `last_day` is the first run that lists it.
    first_day: datetime.date | None = None
    last_day: datetime.date | None = None
    seen: datetime.date | None = None  # the last day on which it is known to have been there
    void: Message | None = None  # why it repairs nothing
    removes: bool = False  # it may have taken older repairs away,
    removed_by: datetime.date | None = None  # by this day, if that is known
    file: str | None = None  # of dig results

    def overlaps(self, other: "Entry") -> bool:
        return self.from_m < other.to_m and other.from_m < self.to_m

    @property
    def source(self) -> Message:
        if self.file:
            return Message("crew_row", row=self.source_row, file=self.file)
        if self.run is None:
            return Message("log_row", row=self.source_row)
        return Message("tally_row", run=self.run, row=self.source_row)


def method_named(text: str, vocabulary: Vocabulary) -> str | None:
    """None unless the words are clear. "Replaced coating" is no cut-out, and "sleeve or recoat" is neither."""
    named, words = meanings(text, vocabulary), set(vocabulary.words(text))
    kinds = [name for name in named if name in _KINDS]
    if (
        not kinds
        or words & vocabulary.cues["alternative"]
        or next(n for n in named if n in {*_KINDS, *_NOT_PIPE}) != kinds[0]
    ):
        return None
    if kinds[0] == "cut_out":  # much else is replaced, so every word must be about pipe
        known = (
            vocabulary.cues["pipe"] | vocabulary.cues["done"] | vocabulary.cues["filler"] | vocabulary.cues["pending"]
        )
        return "cut_out" if all(word in known or word.isdigit() for word in words) else None
    if "composite" in kinds and "recoat" not in kinds[:1]:
        return "composite"
    if "sleeve" in kinds and "recoat" not in kinds[:1]:
        return "welded_sleeve" if holds_pressure(text, vocabulary) else "sleeve"
    return "recoat"


def holds_pressure(text: str, vocabulary: Vocabulary) -> bool:
    """A type B sleeve, which is welded to the pipe at both ends."""
    words = vocabulary.words(text)
    spaced = f" {' '.join(words)} "
    named = any(f" {phrase} " in spaced for phrase in vocabulary.cues["pressure_tight"])
    return named and " type a " not in spaced and not vocabulary.cues["denial"].intersection(words)
