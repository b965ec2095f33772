"""The base of every block in the line file."""

from contextvars import ContextVar
from typing import TYPE_CHECKING, Any, Literal, get_args, get_origin

from pydantic import BaseModel, ConfigDict, model_validator

from data_contracts.errors import suggestion

# While set, collects (block id, attribute) for each read. Dumping or comparing a block reads it WHOLE.
reads: ContextVar[set[tuple[int, str]] | None] = ContextVar("reads", default=None)
WHOLE = "__dict__"


class KeyProblem(ValueError):
    """A problem with one key of the block being validated."""

    def __init__(self, key: str, message: str) -> None:
        super().__init__(message)
        self.key = key


def _choices(annotation: Any) -> list[str]:
    if get_origin(annotation) is Literal:
        return [choice for choice in get_args(annotation) if isinstance(choice, str)]
    return [choice for inner in get_args(annotation) for choice in _choices(inner)]


def _as_listed(value: Any, choices: list[str]) -> Any:
    """
    >>> _as_listed("Modified B31G", ["b31g", "modified_b31g"])
    'modified_b31g'
    """
    typed = value.casefold().replace(" ", "_").replace("-", "_") if isinstance(value, str) else None
    return next((choice for choice in choices if choice.casefold() == typed), value)


class Block(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, serialize_by_alias=True, coerce_numbers_to_str=True)

    @model_validator(mode="before")
    @classmethod
    def _known_keys(cls, data: Any) -> Any:
        if not isinstance(data, dict):
            return data
        data = cls._reshape(data)
        keys = [field.alias or name for name, field in cls.model_fields.items()]
        for key in map(str, data):
            if key not in keys:
                if key[:1].isdigit() and (at := list(map(str, data)).index(key)):
                    raise KeyProblem(
                        str(list(data)[at - 1]),
                        "Inside { } a comma starts a new key: write decimals with a point, and thousands with no separator.",
                    )
                raise KeyProblem(key, f"unknown key. {suggestion(key, keys)}")
        choices = {field.alias or name: _choices(field.annotation) for name, field in cls.model_fields.items()}
        return {key: _as_listed(value, choices[str(key)]) for key, value in data.items() if value is not None}

    @classmethod
    def _reshape(cls, data: dict[str, Any]) -> dict[str, Any]:
        """Turn another accepted spelling of the block into the usual one."""
        return data

    if not TYPE_CHECKING:

        def __getattribute__(self, name: str) -> Any:
            if (seen := reads.get()) is not None:
                seen.add((id(self), WHOLE if name == "__pydantic_fields_set__" else name))
            return object.__getattribute__(self, name)

    def defaults(self, *names: str) -> dict[str, Any]:
        """Those of the named keys that the user left out, with their values as the file would give them."""
        for name in names:
            getattr(self, name)
        token = reads.set(None)  # only the named keys count as read
        try:
            return self.model_dump(mode="json", include=set(names) - self.model_fields_set, exclude_none=True)
        finally:
            reads.reset(token)
