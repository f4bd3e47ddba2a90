"""A user's notices, from the plans that they may still see."""

from datetime import datetime
from functools import cache

from django.contrib.auth.models import User
from django.db.models import QuerySet

from planner.access import participations_of
from planner.models import Notice, Plan
from rostering.frozen import Frozen
from rostering.wording import with_names

MOST_NOTICES = 20


class NoticeShape(Frozen):
    roster: int
    title: str
    text: str
    at: datetime
    read: bool


def notices_of(user: User) -> QuerySet[Notice]:
    return user.notices.filter(plan__in=participations_of(user).values("plan")).order_by("-pk")


def read_notices(user: User) -> list[NoticeShape]:
    names = cache(Plan.names)
    return [
        NoticeShape(
            roster=each.plan_id,
            title=each.plan.title,
            text=with_names(each.text, names(each.plan)),
            at=each.at,
            read=each.read,
        )
        for each in notices_of(user).select_related("plan")[:MOST_NOTICES]
    ]
