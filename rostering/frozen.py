"""The base of every stored value: immutable, strict about unknown fields, and JSON both ways."""

from typing import Annotated, Any, Self

from pydantic import AfterValidator, BaseModel, ConfigDict, StringConstraints


class Frozen(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, use_attribute_docstrings=True)

    def replace(self, **changes: Any) -> Self:
        """A validated copy. `model_copy` would skip validation and carry stale cached properties along."""
        return type(self)(**{name: getattr(self, name) for name in type(self).model_fields} | changes)

    def fields_unlike(self, other: Self) -> list[str]:
        """Iterating over a model would also give its cached properties."""
        return [name for name in type(self).model_fields if getattr(self, name) != getattr(other, name)]

    def as_json(self) -> dict[str, Any]:
        return self.model_dump(mode="json")


def _plain(key: str) -> str:
    if key != key.strip() or not key.isprintable() or "⟦" in key or "⟧" in key:
        raise ValueError(f"{key!r} cannot be an ID. Use printable characters, without spaces at either end.")
    return key


Key = Annotated[str, StringConstraints(min_length=1, max_length=100), AfterValidator(_plain)]
"""The ID of a person, shift, skill or contract."""
