"""The service's settings, kept away from any real site. TEST_DATABASE_URL runs the tests on PostgreSQL."""

import atexit
import os
import shutil
import tempfile

os.environ["STEPROSTER_DATA"] = tempfile.mkdtemp(prefix="steproster-test-")
atexit.register(shutil.rmtree, os.environ["STEPROSTER_DATA"], ignore_errors=True)
os.environ |= {"DATABASE_URL": os.environ.get("TEST_DATABASE_URL", ""), "REDIS_URL": "", "STEPROSTER_URL": ""}

from planner.settings import *  # noqa: E402, F403
from planner.settings import DATABASES, SITE_FOLDER  # noqa: E402

if not os.environ["DATABASE_URL"]:
    # In memory, SQLite locks differently.
    DATABASES["default"]["TEST"] = {"NAME": SITE_FOLDER / "test.sqlite3"}
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
