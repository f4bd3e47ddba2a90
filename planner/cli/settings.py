"""`--set KEY=VALUE`."""

import json
from typing import Any, get_origin

from rostering.errors import InputError
from rostering.frozen import Frozen


def read_setting(text: str, parameters: type[Frozen]) -> tuple[str, Any]:
    """A list is given with commas or as JSON. Anything else is left to the parameter's own validation."""
    key, equals, value = text.partition("=")
    key = key.strip().replace("-", "_")
    if not equals or key not in parameters.model_fields:
        known = ", ".join(parameters.model_fields)
        raise InputError(f'"{text}" is not KEY=VALUE with a known key ({known}).', "--set")
    if value.startswith(("[", "{")) or value == "null":
        try:
            return key, json.loads(value)
        except ValueError as error:
            raise InputError(f"Not valid JSON: {error}.", f"--set {key}") from None
    is_list = get_origin(parameters.model_fields[key].annotation) in (tuple, list)
    return key, [part.strip() for part in value.split(",") if part.strip()] if is_list else value
