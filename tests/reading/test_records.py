"""What the reader and the rules say keeps its code, and renders in French and in US units."""

import pickle
import re

import pytest
from lines import HEADER, read, write_line

from data_contracts.suites import TALLY_ROWS, TALLY_WHOLE
from tasks.check import check_line
from tasks.inspection.reading.table import ColumnError
from tasks.inspection.validate.reasons import rule_message
from tasks.runtime.locale import Locale
from tasks.runtime.messages import Message

FRENCH, US = Locale("fr"), Locale("en", "us")


def spaced(text):
    return re.sub("[\u00a0\u202f]", " ", text)


@pytest.mark.parametrize("rule", TALLY_ROWS + TALLY_WHOLE, ids=lambda rule: rule.code)
def test_each_rule_is_worded_and_has_a_remedy_unless_it_rejects(rule):
    message = rule_message(rule, 1.5 if rule in TALLY_WHOLE else None)
    assert message.render(FRENCH) != message.render(US)
    assert bool(message.remedy(US)) == (rule.action != "reject")


def test_a_rejected_row_keeps_its_reasons_as_a_record(tmp_path):
    result = read(tmp_path, HEADER + "1,metal loss,20,30\n2,metal loss,120,200000\n3,metal loss,deep,30\n")
    broken, unread = map(Message.from_json, result.rejected.reason_message)
    assert broken.render(US) == "the depth exceeds the wall; the length is over 328 ft"
    assert spaced(unread.render(FRENCH)) == "profondeur : 'deep' n'est pas un nombre"
    assert result.ingested.problem.dropna().tolist() == ["the depth 'deep' is not a number"]


@pytest.mark.parametrize(
    ("header", "cell", "english", "french"),
    [
        ("width", "12", "'width' has no unit that pigrun knows. Give it", "'width' n'a pas d'unité connue"),
        ("width [mm]", "1,250", "row 2: '1,250' under 'width [mm]' could be", "ligne 2 : '1,250', sous"),
    ],
)
def test_an_unused_column_is_explained_in_each_language(tmp_path, header, cell, english, french):
    path = write_line(tmp_path, f"distance [m];depth [%];length [mm];{header}\n1;20;30;{cell}\n")
    (warning,) = [message for message in check_line(path).records["ingest"].messages if message.severity == "warning"]
    assert warning.code == "column_not_used"
    assert str(warning).startswith(f"Run a: a column is not used: {english}")
    assert spaced(warning.render(FRENCH)).startswith(f"Inspection a : une colonne n'est pas utilisée : {french}")


def test_a_column_error_survives_the_way_back_from_a_worker():
    error = ColumnError("a.csv", Message("share_for_length", header="'w'"), Message("give_as_length"), 4)
    expected = "a.csv, row 4: 'w' is a share of the wall. Give it as a length, in mm or in."
    assert str(pickle.loads(pickle.dumps(error))) == expected
