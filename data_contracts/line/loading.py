"""From a YAML document to a validated model, with errors in the user's terms."""

import re
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError

from data_contracts.errors import InputError, suggestion
from data_contracts.line.block import KeyProblem
from data_contracts.yaml_files import Document

Model = TypeVar("Model", bound=BaseModel)

_BOUNDS = {"gt": "above", "ge": "at least", "lt": "under", "le": "at most"}
_SHAPES = {
    "model_type": "must be a block of 'key: value' pairs, with a space after each colon.",
    "dict_type": "must be a block of 'key: value' pairs, with a space after each colon.",
    "tuple_type": "must be a list: write it in [ ], or start each item with '- '.",
    "int_parsing": "must be a whole number, with no unit.",
    "bool_parsing": "must be true or false.",
    "missing": "missing. Give this key a value.",
}


def validated(model: type[Model], document: Document) -> Model:
    try:
        return model.model_validate(document.data, context={"folder": document.path.parent})
    except ValidationError as failure:
        errors = failure.errors()
        # A list with a bad item is also reported as too short.
        errors = [error for error in errors if error["type"] != "too_short"] or errors
        raise InputError("\n".join(_message(document, error) for error in errors[:10])) from None


def _message(document: Document, error: Any) -> str:
    keys, context = list(error["loc"]), error.get("ctx", {})
    if cause := context.get("error"):
        keys += [cause.key] if isinstance(cause, KeyProblem) else []
        text = str(cause)
    elif error["type"] == "literal_error":
        choices = re.findall("'([^']*)'", context["expected"])
        text = f"'{error['input']}' is not a choice here. {suggestion(str(error['input']), choices)}"
    elif error["input"] is None and keys:
        text = _SHAPES["missing"]
    elif bound := next((key for key in _BOUNDS if key in context), None):
        text = f"'{error['input']}' is out of range: it must be {_BOUNDS[bound]} {context[bound]:g}."
    else:
        text = _SHAPES.get(error["type"], f"{error['msg']}. Correct it.")
    return f"{document.where(keys)}: {text}"
