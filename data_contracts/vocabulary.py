"""What vendors call things. The words live in `vocabularies/*.yaml`, and in any file that the user adds."""

import functools
import re
import unicodedata
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Literal, Self

from pydantic import model_validator

from data_contracts.columns import COLUMNS
from data_contracts.errors import suggestion
from data_contracts.line.block import Block, KeyProblem
from data_contracts.line.loading import validated
from data_contracts.yaml_files import Document, read_bundled

Words = tuple[str, ...]

# Event names that are not kinds themselves: each is a kind, plus something that the name tells.
EVENT_KINDS = {
    "corrosion": "metal_loss",
    "cluster": "metal_loss",
    "sleeve": "repair",
    "composite": "repair",
    "anomaly": "other",
    "cut_out": "other",
    "wall_change": "other",
}
KINDS = (
    "metal_loss", "manufacturing", "seam_anomaly", "weld_anomaly", "dent", "crack", "lamination",
    "girth_weld", "repair", "recoat", "marker", "valve", "bend", "fitting", "casing", "other",
)  # fmt: skip
UNITS = tuple(dict.fromkeys(unit for units in COLUMNS.values() for unit in units))
Cue = Literal[
    "internal", "external", "yes", "no", "start", "end", "total", "blank", "aside", "denial", "inert",
    "done", "pending", "removal", "accepted", "filler", "alternative", "pressure_tight", "expiry", "unsigned", "rejection", "pipe",
    "other_defect", "apart", "together",
]  # fmt: skip
# What a defect's words may say of it, beside its kind.
Trait = Literal[
    "metal_loss", "gouge", "crack", "dent", "kinked", "ovality", "girth_weld", "seam", "weld", "selective",
    "circumferential", "stress_corrosion", "nothing",
]  # fmt: skip


class VocabularyFile(Block):
    words: dict[str, Words] = {}  # an English word, and what means the same
    ignored: Words = ()  # articles and the like
    neutral: Words = ()  # words that do not change a header's meaning
    decoys: Words = ()  # words that rule a header out as a near match
    columns: dict[str, Words] = {}
    events: dict[str, Words] = {}
    traits: dict[Trait, Words] = {}
    units: dict[str, Words] = {}
    cues: dict[Cue, Words] = {}

    @model_validator(mode="after")
    def _known_names(self) -> Self:
        for key, known in (
            ("columns", COLUMNS),
            ("events", {*KINDS, *EVENT_KINDS} - {"repair"}),
            ("units", UNITS),
        ):
            for name in getattr(self, key):
                if name not in known:
                    raise KeyProblem(key, f"'{name}' is unknown. {suggestion(name, sorted(known))}")
        return self


def fold(text: str) -> str:
    """Lower case, with no accents."""
    return "".join(c for c in unicodedata.normalize("NFKD", text).casefold() if not unicodedata.combining(c))


def split_words(text: str) -> Words:
    text = re.sub(r"(?<=[a-z]{2})(?=[A-Z])|(?<=[A-Z]{2})(?=[A-Z][a-z]{2})", " ", text)
    text = re.sub(r"#|№|\b[Nn]\.?[°º]", " number ", text).replace("+", " plus ").replace("±", " tolerance ")
    text = re.sub(r"(?<![a-z])[dl]['’ _](?=[aeiou][a-z]{3})", " ", fold(text))  # French elision
    # Chinese has no spaces: each character is a word, and the longest phrase wins.
    return tuple(re.findall(r"[\u3400-\u9fff]|[^\W\d_\u3400-\u9fff]+|\d+", text))


class Vocabulary:
    """Files merged in order: where they disagree, the earlier one wins."""

    def __init__(self, files: Sequence[VocabularyFile], users: int = 0) -> None:
        """The first few files are the `users`' own."""
        self._ignored = {word for file in files for text in file.ignored for word in split_words(text)}
        self._meanings: dict[Words, Words] = {}
        self._stems: dict[str, Words] = {}
        for file in reversed(files):
            for meaning, texts in file.words.items():
                for text in texts:
                    if text.endswith("*"):
                        self._stems[fold(text[:-1])] = split_words(meaning)
                    else:
                        self._meanings[self._stripped(split_words(text))] = split_words(meaning)
        self._longest = max(map(len, self._meanings), default=1)
        self.neutral = self._all_words(text for file in files for text in file.neutral)
        self.decoys = self._all_words(text for file in files for text in file.decoys)

        self.columns: dict[str, list[frozenset[str]]] = {name: [] for name in COLUMNS}
        self.events: dict[Words, str] = {}
        self.traits: dict[Words, set[str]] = {}
        self.cues: dict[str, set[str]] = {}
        self._units: dict[str, str] = {}
        for file in files:
            for name, texts in file.columns.items():
                self.columns[name] += map(self.header_key, texts)
            for event, texts in file.events.items():
                self.events = dict.fromkeys(map(self.words, texts), event) | self.events
            for trait, texts in file.traits.items():
                for text in texts:
                    self.traits.setdefault(self.words(text), set()).add(trait)
            for unit, texts in file.units.items():
                self._units = dict.fromkeys(map(_unit_key, [unit, *texts]), unit) | self._units
            for cue, texts in file.cues.items():
                self.cues.setdefault(cue, set()).update(map(fold, texts))
        self.users_events = {
            self.words(text) for file in files[:users] for texts in file.events.values() for text in texts
        }

    def _stripped(self, words: Words) -> Words:
        return tuple(word for word in words if word not in self._ignored) or words

    def _all_words(self, texts: Iterable[str]) -> set[str]:
        return {word for text in texts for word in self.words(text)}

    def words(self, text: str) -> Words:
        """The text in the vocabulary's English words, longest phrase first."""
        source = self._stripped(split_words(text))
        result: list[str] = []
        while source:
            size = next((n for n in range(self._longest, 0, -1) if source[:n] in self._meanings), 0)
            if size:
                result += self._meanings[source[:size]]
            else:
                stems = (source[0][:n] for n in range(len(source[0]), 2, -1))
                result += next((self._stems[stem] for stem in stems if stem in self._stems), source[:1])
            source = source[size or 1 :]
        return tuple(result)

    def header_key(self, text: str) -> frozenset[str]:
        """A header's words, in no order, less those that add nothing."""
        words = frozenset(self.words(text))
        return words - self.neutral or words

    def unit(self, text: str) -> str | None:
        return self._units.get(_unit_key(text))


def _unit_key(text: str) -> str:
    return re.sub(r"[\s_'’]|\.$|\.(?=\s)", "", fold(text.replace("º", "°").strip()))


@functools.cache
def _bundled() -> tuple[VocabularyFile, ...]:
    paths = sorted((Path(__file__).parent / "vocabularies").glob("*.yaml"), key=lambda p: (p.stem != "english", p))
    return tuple(validated(VocabularyFile, read_bundled(path)) for path in paths)


def vocabulary(extra: Iterable[Document] = ()) -> Vocabulary:
    """The user's files, then the bundled ones."""
    own = [validated(VocabularyFile, document) for document in extra]
    return Vocabulary([*own, *_bundled()], len(own)) if own else _bundled_alone()


@functools.cache
def _bundled_alone() -> Vocabulary:
    return Vocabulary(_bundled())
