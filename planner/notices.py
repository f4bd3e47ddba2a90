"""Tells people, in the product and by e-mail."""

import logging
from collections.abc import Iterable

from django.core.mail import send_mass_mail
from django.db import transaction
from django.urls import reverse

from planner.models import Membership, Notice, Participant, Plan
from rostering.wording import with_names

logger = logging.getLogger(__name__)


def notify(plan: Plan, keys: Iterable[str], text: str, *, site: str | None = None) -> None:
    """Reaches those who have an account. Given the site's address, it is e-mailed too, to each on their own."""
    linked = Participant.objects.filter(plan=plan, key__in=list(keys)).values("person__user")
    members = Membership.objects.filter(team=plan.team_id, user__in=linked, user__is_active=True)
    users = [each.user for each in members.select_related("user")]
    Notice.objects.bulk_create(Notice(user=user, plan=plan, text=text) for user in users)
    if site is not None:
        said = with_names(text, plan.names())
        body = f"{plan.title}\n\n{said}\n\n{site}{reverse('my-roster', args=[plan.pk])}\n"
        mail([user.email for user in users if user.email], f"{plan.title}: {said}", body)


def mail(addresses: list[str], subject: str, body: str) -> None:
    """As plain text, once the transaction is committed. A mail server that is down undoes nothing."""

    def send() -> None:
        try:
            send_mass_mail([(" ".join(subject.split())[:200], body, None, [address]) for address in addresses])
        except (OSError, ValueError) as error:
            logger.warning("An e-mail could not be sent: %s", error)

    transaction.on_commit(send)
