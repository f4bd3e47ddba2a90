"""Hours, costs and weeks in a planner's words."""


def figure(number: float) -> str:
    """Such as "1,872" or "34.11"."""
    return f"{number:,.2f}".rstrip("0").rstrip(".")


def in_hours(number: float) -> str:
    return f"{figure(number)} hour{'' if figure(number) == '1' else 's'}"


def week_span(weeks: range) -> str:
    return f"week {weeks.stop}" if len(weeks) == 1 else f"weeks {weeks.start + 1} to {weeks.stop}"
