"""Messages are records, from which each language and system of units is rendered."""

import ast
import datetime
import re
import string

import numpy as np
import pytest
from conftest import ROOT

from tasks.runtime.locale import Locale
from tasks.runtime.messages import Message, wordings
from tasks.runtime.phrases import some_rows

TELLERS = ("Message", "warn", "assume", "skip")


def templates(code, language):
    wording = wordings()[code][language]
    return [wording] if isinstance(wording, str) else wording


def fields(code, language="en"):
    return {name for text in templates(code, language) for _, name, _, _ in string.Formatter().parse(text) if name}


def calls():
    """Each place in the source that makes a message: its file and line, the function called, and the call."""
    for package in ("tasks", "flows", "pigrun"):
        for path in sorted((ROOT / package).rglob("*.py")):
            for node in ast.walk(ast.parse(path.read_bytes())):
                if isinstance(node, ast.Call) and node.args:
                    called = ast.unparse(node.func).rpartition(".")[2]
                    if called in TELLERS:
                        yield f"{path.relative_to(ROOT)}:{node.lineno}", called, node


def codes(node):
    if isinstance(node, ast.IfExp):
        return codes(node.body) + codes(node.orelse)
    assert not isinstance(node, ast.JoinedStr | ast.BinOp), "a code is not built from text"
    return [node.value] if isinstance(node, ast.Constant) else []


CALLS = list(calls())


def test_each_call_gives_a_known_code_and_its_fields():
    wrong = []
    for where, _, call in CALLS:
        given = {keyword.arg for keyword in call.keywords}
        for code in codes(call.args[0]):
            if code not in wordings() or (None not in given and not fields(code) <= given):
                wrong.append(where)
    assert len(CALLS) > 200
    assert wrong == []


def test_each_warning_and_assumption_says_what_to_do():
    told = {code for _, called, call in CALLS if called in ("warn", "assume") for code in codes(call.args[0])}
    assert [code for code in sorted(told) if len(templates(code, "en")) != 2 or not templates(code, "en")[1]] == []


def test_french_has_the_same_parts_and_fields():
    def shape(code, language):
        return len(templates(code, language)), fields(code, language)

    assert [code for code in wordings() if shape(code, "en") != shape(code, "fr")] == []


def test_no_wording_has_a_metric_unit_outside_its_field():
    loose = re.compile(r"\} (m|km|mm|mm/yr|m/s|bar)\b|\bkm \{")
    assert [code for code in wordings() if loose.search(" ".join(templates(code, "en")))] == []


def test_every_wording_is_used():
    paths = [path for package in ("tasks", "data_contracts") for path in (ROOT / package).rglob("*.py")]
    source = "".join(path.read_text(encoding="utf-8") for path in paths)
    assert [code for code in wordings() if f'"{code}"' not in source] == []


@pytest.fixture
def sample(monkeypatch):
    wording = {
        "en": ["{count:,} {count:?pit|pits} at {at:.1f @km}, {depth:.1f mm} deep ({name}, {rows}).", "Hold {hold:pressure}."],
        "fr": ["{count:,} {count:?piqûre|piqûres} au {at:.1f @km} : {depth:.1f mm} ({name}, {rows}).", "Tenez {hold:pressure}."],
    }  # fmt: skip
    monkeypatch.setitem(wordings(), "sample", wording)
    values = {"count": np.int64(1200), "at": 16.09344, "depth": 2.54, "hold": 4.409}
    return Message("sample", name="v1.2: {x}, 3,5", rows=some_rows([7, 2345]), **values)


@pytest.mark.parametrize(
    ("language", "units", "expected"),
    [
        ("en", "metric", "1,200 pits at km 16.1, 2.5 mm deep (v1.2: {x}, 3,5, rows 7, 2345). Hold 44.0 bar."),
        ("en", "us", "1,200 pits at mi 10.0, 0.100 in deep (v1.2: {x}, 3,5, rows 7, 2345). Hold 639 psi."),
        ("fr", "metric", "1 200 piqûres au km 16,1 : 2,5 mm (v1.2: {x}, 3,5, lignes 7, 2345). Tenez 44,0 bar."),
    ],
)
def test_a_stored_record_renders_in_each_language_and_leaves_user_text_alone(sample, language, units, expected):
    text = Message.from_json(sample.json).render(Locale(language, units))
    assert re.sub("[\u00a0\u202f]", " ", text) == expected


def test_a_message_keeps_its_code_when_it_is_about_a_run(sample):
    entry = sample.about(Message("run", run="2024")).rated("warning").entry()
    assert (entry["code"], entry["severity"], entry["fields"]["count"]) == ("sample", "warning", 1200)
    assert entry["text"].startswith("Run 2024: 1,200 pits")
    assert entry["remedy"] == "Hold 44.0 bar."


def test_fields_are_what_json_can_hold():
    assert Message("text", text=np.inf).fields == {"text": "inf"}
    assert Message("text", text=datetime.date(2024, 3, 1)).fields == {"text": "2024-03-01"}


def test_an_unknown_code_is_an_error():
    with pytest.raises(KeyError, match="no_such_code"):
        Message("no_such_code")
