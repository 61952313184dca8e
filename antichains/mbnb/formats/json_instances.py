"""``{"weights": [...], "capacity": ...}``, a list of those, or a bare list of weights."""

import json
from typing import Any

from antichains.errors import InputError, excerpt
from antichains.mbnb.formats.drafts import Draft, Entry, require_few_items


def read_json(text: str) -> list[Draft]:
    """Numbers are kept as the text that the file has, so none passes through a float."""
    try:
        document = json.loads(
            text, parse_int=str, parse_float=str, parse_constant=str, object_pairs_hook=_object
        )
    except json.JSONDecodeError as error:
        place = f"line {error.lineno}, column {error.colno}"
        raise InputError(f"{place}: not valid JSON: {error.msg}") from None
    except RecursionError:
        raise InputError("the JSON is nested too deeply to be an instance") from None
    if isinstance(document, dict) and "weights" not in document:
        document = document.get("instances", document)
    if not isinstance(document, list):
        return [_draft(document, "")]
    if not document or not isinstance(document[0], dict):
        return [_draft({"weights": document}, "")]
    return [_draft(each, f"instance {number}, ") for number, each in enumerate(document, 1)]


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    fields: dict[str, Any] = {}
    for key, value in pairs:
        if key.strip().lower() in fields:
            raise InputError(f"the key {excerpt(key)} appears twice in one object")
        fields[key.strip().lower()] = value
    return fields


def _draft(fields: Any, where: str) -> Draft:
    weights = fields.get("weights") if isinstance(fields, dict) else None
    if not isinstance(weights, list) or not weights:
        raise InputError(f'{where}"weights" must be a list of numbers, and not an empty one')
    require_few_items(len(weights))
    if fields.get("n", str(len(weights))) != str(len(weights)):
        raise InputError(f'{where}"n" does not match the {len(weights)} weights')

    def one_each(*keys: str) -> list[Any]:
        for key in keys:
            if (values := fields.get(key)) is not None:
                if not isinstance(values, list) or len(values) != len(weights):
                    raise InputError(f'{where}"{key}" must be a list as long as "weights"')
                return values
        return []

    def entries(values: list[Any]) -> list[Entry]:
        return [Entry(f"{where}item {i}", _text(value)) for i, value in enumerate(values, 1)]

    capacity = fields.get("capacity")
    return Draft(
        entries(weights),
        entries(one_each("profits", "values")),
        None if capacity is None else Entry(f'{where}"capacity"', _text(capacity)),
        _text(fields.get("name") or ""),
        [_text(label) for label in one_each("labels", "names")],
    )


def _text(value: Any) -> str:
    return value if isinstance(value, str) else json.dumps(value)
