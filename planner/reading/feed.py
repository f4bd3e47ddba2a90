"""A personal calendar: one event for each published day of work, under an ID that lasts as long as the plan."""

from collections.abc import Iterator
from datetime import date, datetime, timedelta
from typing import NamedTuple

from django.contrib.auth.models import User
from django.core.signing import BadSignature, Signer
from django.urls import reverse
from icalendar import Calendar, Event

from planner.access import participations_of
from planner.models import Feed, Participant, Release, Stage
from planner.releases import published
from rostering.roster.cells import options


class Duty(NamedTuple):
    title: str
    start: date | datetime
    end: date | datetime


class Entry(NamedTuple):
    duty: Duty
    sequence: int
    changed_at: datetime
    cancelled: bool = False


def feed_path(feed: Feed) -> str:
    return reverse("feed", args=[_signer().sign(feed.nonce)])


def user_with_feed(secret: str) -> User | None:
    try:
        feed = Feed.objects.filter(nonce=_signer().unsign(secret), user__is_active=True).first()
    except BadSignature:
        return None
    return feed.user if feed else None


def write_feed(user: User) -> bytes:
    calendar = Calendar()
    calendar.add("prodid", "-//Steproster//Roster//EN")
    calendar.add("version", "2.0")
    calendar.add("x-wr-calname", "My shifts")
    calendar.add("x-published-ttl", "PT1H")
    for me in participations_of(user):
        releases = list(me.plan.releases.filter(stage=Stage.PUBLISHED).order_by("pk"))
        for day, entry in sorted(_entries(me, releases).items()):
            event = Event()
            # The time of the first publication keeps the IDs of two sites apart.
            event.add("uid", f"{day}-{me.pk}-{releases[0].at.timestamp():.0f}@steproster")
            event.add("summary", _plain(entry.duty.title))
            event.add("description", _plain(f"{me.plan.title} ({me.plan.team.name})"))
            event.add("dtstart", entry.duty.start)
            event.add("dtend", entry.duty.end)
            event.add("dtstamp", entry.changed_at)
            event.add("last-modified", entry.changed_at)
            event.add("sequence", entry.sequence)
            event.add("status", "CANCELLED" if entry.cancelled else "CONFIRMED")
            calendar.add_component(event)
    return bytes(calendar.to_ical())


def _entries(me: Participant, releases: list[Release]) -> dict[date, Entry]:
    """Goes through the publications in order, so that a day's sequence number rises with each change to it."""
    entries: dict[date, Entry] = {}
    for release in releases:
        duties = dict(_duties(release, me.key))
        for day in entries.keys() | duties.keys():
            duty, old = duties.get(day), entries.get(day)
            if old is None:
                entries[day] = Entry(duties[day], 0, release.at)
            elif duty != (None if old.cancelled else old.duty):
                entries[day] = Entry(duty or old.duty, old.sequence + 1, release.at, cancelled=duty is None)
    return entries


def _duties(release: Release, key: str) -> Iterator[tuple[date, Duty]]:
    problem, roster = published(release)
    for column, cell in enumerate(roster.rows.get(key, ())):
        if options(cell) <= problem.working:
            day, shift = problem.date_of(column), problem.shift.get(cell)
            span = (shift.span(day, problem.zone) if shift else None) or (day, day + timedelta(1))
            yield day, Duty(shift.title if shift else "Working (shift to follow)", *span)


def _plain(text: str) -> str:
    return "".join(letter if letter.isprintable() else " " for letter in text)


def _signer() -> Signer:
    return Signer(salt="planner.feed", sep="~")
