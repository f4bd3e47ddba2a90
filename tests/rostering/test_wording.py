import pytest

from rostering.wording import counted, hours


@pytest.mark.parametrize(("number", "text"), [(1, "1 point"), (0, "0 points"), (12_345_678, "12345678 points")])
def test_a_count_keeps_every_digit(number, text):
    assert counted(number, "point") == text


def test_hours_keep_two_decimals_however_many_they_are():
    assert [hours(minutes) for minutes in (60, 450, 740_715)] == ["1 hour", "7.5 hours", "12345.25 hours"]
