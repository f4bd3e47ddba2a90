"""The settings of a service that a test has started."""

import solvers.methods
from planner.settings import *  # noqa: F403
from tests.planner.scripted import install

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
install(lambda name, value: setattr(solvers.methods, name, value))
