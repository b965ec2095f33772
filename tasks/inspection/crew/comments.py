"""What a crew's free words say about their row."""

import itertools
import re
from collections.abc import Iterator

from data_contracts.vocabulary import Vocabulary, Words
from tasks.inspection.reading.records import progress

_HARMLESS_BEFORE = {"coating", "bell"}
_HARMLESS_AFTER = {"free", "none", "nil", "negative", "neant", "test"}


def casts_doubt(comment: str, vocabulary: Vocabulary) -> bool:
    """Such as "not found" or "planned"."""
    return progress(comment, vocabulary) == "pending"


def names_another_defect(comment: str, vocabulary: Vocabulary) -> bool:
    """Unless it is denied, as in "no cracks, dents or gouges" and "crack-free"."""
    stems = tuple(vocabulary.cues["other_defect"])
    for words in _clauses(comment, vocabulary):
        for at, word in enumerate(words):
            if word.startswith(stems) and not _is_denied(words[:at], words[at + 1 :], vocabulary):
                return True
    return False


def _clauses(comment: str, vocabulary: Vocabulary) -> Iterator[Words]:
    """A comma ends one, except in a list with "or"."""
    for sentence in re.split(r"(?i)[;.\n(]| [-–] |\b(?:but|mais|however|and|et)\b", comment):
        is_list = re.search(r"(?i)\b(n?or|ou)\b", sentence)
        yield from map(vocabulary.words, [sentence] if is_list else sentence.split(","))


def _is_denied(before: Words, after: Words, vocabulary: Vocabulary) -> bool:
    cues = vocabulary.cues
    denied = any(
        word in cues["denial"] and following not in cues["done"]
        for word, following in itertools.pairwise((*before, ""))
    )
    return denied or not _HARMLESS_BEFORE.isdisjoint(before[-1:]) or not _HARMLESS_AFTER.isdisjoint(after[:2])


def repeats_with_a_unit(comment: str, depth: float) -> bool:
    """
    >>> repeats_with_a_unit("truly 0,5 mm", 0.5), repeats_with_a_unit("20 mm wide", 0.5)
    (True, False)
    """
    return any(
        float(number.replace(",", ".")) == depth for number in re.findall(r"(\d+(?:[.,]\d+)?) ?(?:mm|in|po)", comment)
    )
