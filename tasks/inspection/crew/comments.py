"""What a crew's free words say about their row."""

import itertools
import re

from data_contracts.vocabulary import Vocabulary
from tasks.inspection.reading.records import progress


def casts_doubt(comment: str, vocabulary: Vocabulary) -> bool:
    """Such as "not found" or "planned"."""
    return progress(comment, vocabulary) in ("pending", "removed")


def names_another_defect(comment: str, vocabulary: Vocabulary) -> bool:
    """A denial holds to the end of its clause, so "no cracks or dents" names none."""
    cues = vocabulary.cues
    for clause in re.split(r"[,;.\n]", comment):
        stated = itertools.takewhile(lambda word: word not in cues["denial"], vocabulary.words(clause))
        if cues["other_defect"].intersection(stated):
            return True
    return False


def repeats_with_a_unit(comment: str, depth: float) -> bool:
    """
    >>> repeats_with_a_unit("truly 0,5 mm", 0.5), repeats_with_a_unit("20 mm wide", 0.5)
    (True, False)
    """
    return any(float(number.replace(",", ".")) == depth for number in re.findall(r"(\d+(?:[.,]\d+)?) ?mm", comment))
