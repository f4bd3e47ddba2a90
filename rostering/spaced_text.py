"""Text whose lines hold values between spaces, in a fixed order, as Musliu's benchmark files do."""

from collections.abc import Iterator
from contextlib import contextmanager

from rostering.errors import InputError, reading
from rostering.tables import Line
from rostering.week import whole_number


class SpacedText:
    """Hands out one line after another. Whatever follows a "#" is a comment, and is never read."""

    def __init__(self, text: str) -> None:
        lines = [Line(number, line.partition("#")[0].split()) for number, line in enumerate(text.split("\n"), 1)]
        self.lines = [line for line in lines if line.cells]
        self._ahead = iter(self.lines)

    @contextmanager
    def line(self, meaning: str, values: int | None = None) -> Iterator[list[str]]:
        """The next line's values. A fault that is met while they are in use is placed on that line."""
        if (line := next(self._ahead, None)) is None:
            raise InputError(f"The file ends before the {meaning}.", f"Line {self.lines[-1][0] if self.lines else 1}")
        with reading(f"Line {line.number}"):
            if values is not None and len(line.cells) != values:
                raise InputError(f"Expected {values} for the {meaning}, and found {len(line.cells)} values.")
            yield line.cells

    def numbers(self, meaning: str, values: int, most: int = 10**9) -> list[int]:
        with self.line(meaning, values) as cells:
            numbers = [whole_number(cell, meaning) for cell in cells]
            if max(numbers) > most:
                raise InputError(f"{max(numbers)} is too much for the {meaning}. The most is {most}.")
            return numbers

    def require_week(self) -> None:
        with self.line("length of the cycle", 1) as [days]:
            if whole_number(days, "length of the cycle") != 7:
                raise InputError(f"The demand repeats after {days} days. Only a week of 7 days can be planned.")

    def require_end(self) -> None:
        if (line := next(self._ahead, None)) is not None:
            extra = " ".join(line.cells)[:40]
            raise InputError(f'"{extra}" is more than the counts above announce.', f"Line {line.number}")
