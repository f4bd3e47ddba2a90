"""The settings of a service that a test has started."""

import time

from django.db.models.signals import post_save

import solvers.methods
from planner.settings import *  # noqa: F403
from planner.settings import SITE_FOLDER
from tests.planner.scripted import install

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
install(lambda name, value: setattr(solvers.methods, name, value))


def hold_approval(instance, **_):
    """On request, stops an approval when its snapshot and event are written but not yet committed."""
    while instance.type == "step.approved" and (SITE_FOLDER / "hold-approvals").exists():
        (SITE_FOLDER / "approval-held").touch()
        time.sleep(0.05)


post_save.connect(hold_approval, sender="planner.Event")
