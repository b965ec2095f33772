"""The sentences that stages write, in French."""

import ast
import re
import time

import pytest
from conftest import ROOT
from lines import example

from data_contracts import suites
from data_contracts.yaml_files import read_yaml
from flows.line import run_plainly
from pigrun.examples import NAMES
from pigrun.examples.simulation import write_demo_runs
from tasks.lineage.changes import _FIGURES, in_words
from tasks.report.messages import FIELD, catalogue, translate

GROUPS = catalogue("fr")
# These quote an InputError, which is English.
ENGLISH = {"`pigrun run` will stop at {}", "a column is not used: {}"}


def french(text):
    return re.sub("[\u00a0\u202f]", " ", translate(text, "fr"))


def shapes(node):
    """What an expression can say, with {} for each field."""
    match node:
        case ast.Constant(value=str(text)):
            return [text]
        case ast.JoinedStr(values=parts):
            return ["".join(shapes(part)[0] for part in parts)]
        case ast.IfExp():
            return shapes(node.body) + shapes(node.orelse)
        case ast.BinOp(op=ast.Add()):
            return [left + right for left in shapes(node.left) for right in shapes(node.right)]
        case ast.Call(func=ast.Attribute(attr="format", value=ast.Constant(value=text))):
            return [re.sub(r"\{[^{}]*\}", "{}", text)]
    return ["{}"]


def written():
    for path in sorted((ROOT / "tasks").rglob("*.py")):
        for node in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(node, ast.Call) and node.args:
                called = ast.unparse(node.func)
                if re.search(r"\.(warn|assume|skip|(warnings|assumptions|held)\.append)\)?$", called):
                    yield from shapes(node.args[0])
                elif called == "side_table":
                    yield from (f"{title}: {{}}" for title in shapes(node.args[2]))


def test_every_message_in_the_source_has_a_template():
    known = {FIELD.sub("{}", english) for group in GROUPS.values() for english in group}
    found = set(written())
    assert len(found) > 150
    assert found - known - ENGLISH - {"{}"} == set()


def test_both_languages_have_the_same_fields_and_figures():
    for group in GROUPS.values():
        for english, target in group.items():
            fields = FIELD.findall(english)
            assert sorted(FIELD.findall(target)) == sorted({(name, "") for name, _ in fields}), english
            assert len(dict(fields)) == len(fields), english
            assert {kind.rstrip("+*?") for _, kind in fields} <= {"", "n", "ids", "settings", *GROUPS}, english
            assert re.findall(r"\d+", english) == re.findall(r"\d+", target), english


def test_rules_and_changes_are_translated():
    texts = [rule.message for rule in suites.TALLY_ROWS]
    texts += [f"Run a: {rule.message.format(1.5)}" for rule in suites.TALLY_WHOLE]
    for path in (ROOT / "data_contracts/rule_sets").glob("*.yaml"):
        rules = read_yaml(path).data
        assert {rules["name"], rules["edition"]} <= set(GROUPS["rule_set"])
        texts += [rule["name"] for rule in rules["rules"]]
    change = {"before": None, "after": 1.5}
    figures = [change | {"figure": f"{stage}.{key}"} for stage, keys in _FIGURES.items() for key in keys]
    found = {"inputs": [change | {"file": "a"}], "settings": [change | {"key": "a"}] * 2, "figures": figures}
    texts += in_words(found | {"code": [{"name": "pigrun's source"}, {"name": "numpy"}]}, 1)
    assert [text for text in texts if translate(text, "fr") == text] == []


@pytest.mark.parametrize("name", NAMES)
def test_the_examples_are_translated(name, tmp_path, monkeypatch):
    if name == "simulated":
        write_demo_runs(tmp_path)
    records = []
    monkeypatch.setattr("lines.run_plainly", lambda job: records.extend(run_plainly(job)) or records)
    result = example(tmp_path, name)
    texts = {text for record in records for text in (*record.warnings, *record.assumptions, record.reason) if text}
    for table in ("repairs", "digs", "late_repairs", "rejected", "not_assessed"):
        texts |= set(getattr(result, table, {}).get("reason", []))
    assert texts
    assert [text for text in texts if translate(text, "fr") == text] == []


@pytest.mark.parametrize(
    ("english", "expected"),
    [
        ("Pf uses MAOP for 2,638 anomalies.", "Pf utilise la PMS pour 2 638 anomalies."),
        ("Setting maop: 1,234.5 → none", "Paramètre maop : 1 234,5 → néant"),
        ("Defaults under plan: a 0.4, b 3 m.", "Valeurs par défaut de plan : a 0,4 ; b 3 m."),
        (
            "Defaults under a (placeholders: give your own): b 1.5.",
            "Valeurs par défaut de a (indicatives : donnez les vôtres) : b 1,5.",
        ),
        ("the depth '1,5.2; {x}' is not a number", "profondeur : '1,5.2; {x}' n'est pas un nombre"),
        (
            "the depth is negative; the wall is under 1 mm",
            "la profondeur est négative ; l'épaisseur est inférieure à 1 mm",
        ),
        (
            "Run v1.2: a, b, rows 1, 2345 and 1,200 more: the width is negative. Check the tally.",
            "Inspection v1.2: a, b, lignes 1, 2345 et 1 200 autres : la largeur est négative. Vérifiez le listing.",
        ),
        (
            "annual leak Pf of the kilometre over the threshold of 2.5e-05 (shares a dig)",
            "Pf annuelle de fuite du kilomètre supérieure au seuil de 2,5e-05 (fouille partagée)",
        ),
    ],
)
def test_figures_keep_their_meaning_and_user_text_is_untouched(english, expected):
    assert french(english) == expected
    assert translate(english, "en") == english


@pytest.mark.parametrize("text", ["", "Run a: something new.", "the depth is negative; something new", "my own rule"])
def test_an_unknown_sentence_stays_whole(text):
    assert translate(text, "fr") == text


@pytest.mark.parametrize("piece", ["Run a: ", ", row 1: ", " and ", "1,", "; ", "Setting a: → ", " (", " takes "])
def test_long_text_is_quick(piece):
    started = time.process_time()
    for start, end in (("Run ", "."), ("Rules: ", "), at MAOP, counted from the inspection date."), ("", "")):
        translate(start + piece * (3900 // len(piece)) + end, "fr")
    assert time.process_time() - started < 3
