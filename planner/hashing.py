"""Hashes of JSON values. They are stored, so this form must never change."""

import hashlib
import json
from decimal import Decimal


def digest(value: object) -> str:
    """SHA-256 of the value, whatever order of keys and spelling of numbers a database gives it back in."""
    plain = json.loads(json.dumps(value), parse_float=_number)
    return hashlib.sha256(json.dumps(plain, sort_keys=True, separators=(",", ":")).encode()).hexdigest()


def _number(text: str) -> int | float:
    return int(Decimal(text)) if float(text).is_integer() else float(text)
