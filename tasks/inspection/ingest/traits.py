"""What a vendor's words say of a defect beside its kind: that a dent is gouged, or that a pit lies on the seam."""

import itertools
import re

import pandas as pd

from data_contracts.vocabulary import EVENT_KINDS, Vocabulary, Words
from tasks.inspection.reading.headers import Column
from tasks.inspection.reading.table import Table

_CLAUSES = re.compile(r"[,;|()\n]|\. | [-–] ")
_A_DISTANCE = re.compile(r"(?i)\d ?(mm|cm|m|in|ft)\b.*\b(from|to|of|de|du|von)\b")
_WELDS = {"girth_weld", "seam", "weld"}
_DENIED_AFTER = {"free", "none", "nil", "negative", "no", "n", "non", "false"}
_ENDS_A_DENIAL = {"with", "but", "has", "contains", "containing", "shows"}
_OF_A_RELATION = {"interaction", "interacting", "interacts", "associated", "position", "location", "proximity"}
_OF_A_FLAG = {
    "flag",
    "present",
    "is",
    "has",
    "y",
    "n",
    "yes",
    "no",
    "anomaly",
    "feature",
    "detected",
    "found",
    "contains",
}
_OF_A_NO = {
    "applicable", "at", "detected", "evidence", "found", "indication", "indicated", "observed", "of", "on", "present",
    "reported", "seen", "visible", "detecte", "detectee", "observe", "observee", "presente", "trouve", "trouvee",
    "damage", "noted", "decele", "decelee",
}  # fmt: skip
_MAYBE = {"possible", "probable", "suspected", "likely", "tbc"}
_OF_A_RECORD = {"repaired", "reported", "previously", "confirmed", "verified", "assessed"}
_FEW = 30  # distinct values
_LONGEST_PHRASE = 4


def settle_traits(table: Table) -> None:
    """Take the columns that say what a defect touches: "On weld" with Yes and No, or "Interaction" with words."""
    vocabulary, taken = table.vocabulary, []
    for name in ("depth", "dent_depth", "joint", "to_upstream_weld"):  # such as "Metal loss" or "Girth weld"
        flags = [column for column in table.mapping.get(name, []) if _is_a_flag(table, column, in_words=True)]
        if flags and not (kept := [column for column in table.mapping[name] if column not in flags]):
            del table.mapping[name]
        elif flags:
            table.mapping[name] = kept
    for column in (column for column in table.unread() if not table.ignores(column.header)):
        relates = _OF_A_RELATION.intersection(vocabulary.words(column.header))
        texts = table.cells(column).unique()[:_FEW] if relates else []
        if _is_a_flag(table, column) or any(traits_in(text, vocabulary) for text in texts):
            taken.append(Column(column.index, column.header, how="by its values"))
    if taken:
        table.mapping["trait"] = taken


def _is_a_flag(table: Table, column: Column, in_words: bool = False) -> bool:
    """Its header is a trait and no more, and most of its cells say Yes or No."""
    vocabulary = table.vocabulary
    others = _OF_A_FLAG | _OF_A_RELATION | vocabulary.cues["together"]
    words = tuple(word for word in vocabulary.words(column.header) if word not in others)
    if not traits_in(column.header, vocabulary) or not _is_a_list(words, vocabulary):
        return False
    counts = _answers(table, column).value_counts().drop("", errors="ignore")
    clear = counts[counts.index.isin(vocabulary.cues["yes"] | _MAYBE | _noes(vocabulary))]
    numbers = set(counts.index[counts.index.str.contains(r"\d")])
    return 0 < clear.sum() >= counts.sum() / 2 and numbers <= (set() if in_words else {"0", "1"})


def _answers(table: Table, column: Column) -> pd.Series:
    codes, texts = pd.factorize(
        table.cells(column).str.replace(r"[.,]0+$", "", regex=True).str.replace(r"(?<=\d)[.,]", "", regex=True)
    )
    if len(texts) > _FEW:
        return pd.Series([], dtype="str")
    answers = [_answer(text, column.header, table.vocabulary) for text in texts]
    return pd.Series(pd.array(answers, "str").take(codes))


def _answer(text: str, header: str, vocabulary: Vocabulary) -> str:
    """Its first word. A No holds only if the rest adds nothing: "Not detected" is one, and "Not ruled out" is not."""
    first, *rest = vocabulary.words(text) or [""]
    harmless = {*_OF_A_NO, *vocabulary.words(header), *_noes(vocabulary)}
    return "possible" if first in _noes(vocabulary) and not harmless.issuperset(rest) else first


def _noes(vocabulary: Vocabulary) -> set[str]:
    return vocabulary.cues["no"] | vocabulary.cues["denial"] | _DENIED_AFTER


def _in_words(table: Table, column: Column) -> pd.Series:
    """A Yes stands for its header. So does "Possible", or any other word that is not a No."""
    if not _is_a_flag(table, column):
        return table.cells(column)
    denied = _answers(table, column).isin(["", *_noes(table.vocabulary)])
    return denied.map({True: "", False: column.header}).astype("str")


def read_traits(table: Table, event: pd.Series) -> pd.Series:
    """For each row, its traits with a space between them. Null where it has none."""
    texts = event + " | " + table.text("comment").str.slice(0, 400)
    for column in table.mapping.get("trait", []):
        texts += " | " + _in_words(table, column)
    codes, distinct = pd.factorize(texts)
    alike, patterns = pd.factorize(distinct.str.replace(r"\d+", "0", regex=True))
    found = [" ".join(sorted(traits_in(text, table.vocabulary))) or None for text in patterns]
    return pd.Series(pd.array(found, "str").take(alike[codes]), event.index)


def traits_in(text: str, vocabulary: Vocabulary) -> set[str]:
    """What is denied, or only said to be near, is left out."""
    found: set[str] = set()
    denied = False
    for clause in _CLAUSES.split(text):
        words = vocabulary.words(clause)
        # "No cracks, gouges or corrosion" denies all three.
        goes_on = denied and bool(vocabulary.cues["alternative"].intersection(vocabulary.words(text)))
        own, denied = _in_a_clause(words, vocabulary, goes_on and _is_a_list(words, vocabulary))
        found |= own - _WELDS if _A_DISTANCE.search(clause) else own
        if _dent_with_unknown(words, vocabulary):
            found.add("unexplained")
    return found - {"nothing"}


def _dent_with_unknown(words: Words, vocabulary: Vocabulary) -> bool:
    """It is a "dent with" something that is neither known nor denied."""
    if ("dent", "with") not in itertools.pairwise(words):
        return False
    rest = words[words.index("with") + 1 :]
    known = any(_phrase_at(rest[start:][:_LONGEST_PHRASE], vocabulary)[1] for start in range(len(rest)))
    is_a_size = any(word.isdigit() for word in rest)
    return bool(rest) and not known and not is_a_size and not vocabulary.cues["denial"].intersection(rest)


def _is_a_list(words: Words, vocabulary: Vocabulary) -> bool:
    """Of defects, with no other word."""
    named = {word for phrase in vocabulary.traits for word in phrase}
    return set(words) <= named | vocabulary.cues["alternative"]


def _in_a_clause(words: Words, vocabulary: Vocabulary, denied: bool) -> tuple[set[str], bool]:
    """Also says whether it ends in a denial."""
    cues, found, start = vocabulary.cues, set(), 0
    apart = spent = False  # a denial is spent once it has named something
    while start < len(words):
        size, traits = _phrase_at(words[start : start + _LONGEST_PHRASE], vocabulary)
        word = words[start]
        if traits and not (denied or apart or _is_denied_after(words[start + size :])):
            found |= traits
        elif traits or word in cues["alternative"]:
            spent = bool(traits)
        elif word in cues["denial"]:
            # "Not repaired" denies no defect.
            denied, spent = word != "not" or _OF_A_RECORD.isdisjoint(words[start + 1 : start + 2]), False
        elif word in cues["apart"]:
            apart = True
        elif word in _ENDS_A_DENIAL or (word == "associated" and spent):
            denied = apart = False
        elif word in cues["together"]:  # "not on the seam" is still a denial
            apart = False
        start += size
    return found, denied


def _is_denied_after(rest: Words) -> bool:
    """As in "crack-free" and "cracks: none"."""
    return rest[:1] == ("free",) or (len(rest) == 1 and rest[0] in _DENIED_AFTER)


def _phrase_at(words: Words, vocabulary: Vocabulary) -> tuple[int, set[str]]:
    """The longest that these words start with, and its traits."""
    for size in range(len(words), 0, -1):
        if traits := vocabulary.traits.get(words[:size]):
            return size, traits
        event = vocabulary.events.get(words[:size], "")
        if (kind := EVENT_KINDS.get(event, event)) in ("metal_loss", "crack"):
            return size, {kind}
    return 1, set()


def has_trait(traits: pd.Series, *wanted: str) -> pd.Series:
    """Any of them."""
    matching = [text for text in traits.dropna().unique() if set(wanted).intersection(text.split())]
    return traits.isin(matching)
