"""Tells a method whether what it has saved still applies."""

import json
from hashlib import sha256


def fingerprint(*parts: object) -> str:
    """Of JSON values."""
    return sha256(json.dumps(parts, sort_keys=True).encode()).hexdigest()[:16]
