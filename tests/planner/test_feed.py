from datetime import UTC, date, datetime, timedelta

from django.test import Client
from icalendar import Calendar

from tests.planner.cast import cell
from tests.planner.staffed import NAMES, staff, week


def events_at(url):
    calendar = Calendar.from_ical(Client().get(url).content)
    assert not any(each.errors for each in calendar.walk())
    return {str(event["uid"]): event for event in calendar.walk("VEVENT")}


def address(phone, **body):
    return phone.caller.post("my/feed/", **body)["url"]


def test_shifts_keep_their_clock_times_across_a_clock_change(cast):
    rows = ("- - - - E N L", "- - - - - - -", "- - - - - - -")
    title = NAMES["a"] + ", <b>\r\nEND:VEVENT"
    staffed = staff(cast, week(rows, start=date(2027, 10, 25), zone="Europe/Amsterdam", title=title))
    staffed.stage("published")
    early, night, late = events_at(address(staffed.a)).values()
    assert early.start == datetime(2027, 10, 29, 4, tzinfo=UTC)
    assert (night.start, night.end - night.start) == (datetime(2027, 10, 30, 20, tzinfo=UTC), timedelta(hours=9))
    assert late.start == datetime(2027, 10, 31, 13, tzinfo=UTC)
    assert late["description"] == 'Łukasz "Ł"; Nowak, <b>  END:VEVENT (Ward)'


def test_events_are_updated_in_place_after_a_change_and_a_revert(staffed):
    def states():
        return {uid: (event["summary"], event["sequence"], event["status"]) for uid, event in events_at(url).items()}

    url = address(staffed.a)
    staffed.stage("shared")
    assert states() == {}
    staffed.stage("published")
    monday, tuesday, friday = first = states()
    staffed.desk.write("edit", changes=[cell("a", 0, "N"), cell("a", 1, "")])
    assert states() == first
    staffed.stage("published")
    assert states() == {monday: ("Night", 1, "CONFIRMED"), tuesday: ("Early", 1, "CANCELLED"), friday: first[friday]}
    staffed.desk.write("revert", to=1)
    staffed.stage("published")
    assert states() == {monday: ("Early", 2, "CONFIRMED"), tuesday: ("Early", 2, "CONFIRMED"), friday: first[friday]}


def test_a_working_day_becomes_its_shift_and_a_new_address_ends_the_old(staffed):
    url = address(staffed.a)
    staffed.stage("published", days_off_only=True)
    uid, whole_day = next(iter(events_at(url).items()))
    staffed.stage("published")
    assert (whole_day.start, events_at(url)[uid]["summary"]) == (date(2027, 5, 3), "Early")
    assert address(staffed.a) == url != address(staffed.a, renew=True)
    assert Client().get(url).status_code == 404
