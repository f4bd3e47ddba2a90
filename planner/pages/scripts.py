"""Finds what kinds and extensions bring to the pages, so that adding one edits no list."""

from pathlib import Path

from django.templatetags.static import static

FOLDER = Path(__file__).parent.parent / "static" / "planner"


def addresses(*patterns: str) -> list[str]:
    found = (path for pattern in patterns for path in sorted(FOLDER.glob(pattern)))
    return [static(f"planner/{path.relative_to(FOLDER).as_posix()}") for path in found]
