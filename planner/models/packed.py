"""A column of compressed JSON."""

import json
import zlib
from typing import Any

from django.db import models


class PackedField(models.Field):
    """For large values that are only ever read whole. Unlike PostgreSQL's JSON, it keeps the order of keys."""

    def get_internal_type(self) -> str:
        return "BinaryField"

    def get_prep_value(self, value: Any) -> bytes:
        return zlib.compress(json.dumps(value, separators=(",", ":")).encode())

    def from_db_value(self, value: bytes | None, *_: Any) -> Any:
        return None if value is None else json.loads(zlib.decompress(value))

    def value_to_string(self, obj: models.Model) -> Any:
        return self.value_from_object(obj)
