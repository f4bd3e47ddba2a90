"""The service's settings, kept away from any real site. STEPROSTER_TEST_ON=cluster runs the tests on PostgreSQL."""

import atexit
import os
import secrets
import shutil
import tempfile

os.environ["STEPROSTER_DATA"] = tempfile.mkdtemp(prefix="steproster-test-")
atexit.register(shutil.rmtree, os.environ["STEPROSTER_DATA"], ignore_errors=True)
ON_CLUSTER = os.environ.get("STEPROSTER_TEST_ON") == "cluster"
os.environ["DATABASE_URL"] = os.environ["STEPROSTER_TEST_POSTGRES"] if ON_CLUSTER else ""
os.environ["REDIS_URL"] = os.environ["STEPROSTER_URL"] = ""

from planner.settings import *  # noqa: E402, F403
from planner.settings import DATABASES, SITE_FOLDER  # noqa: E402

# SQLite gets a file, because in memory it locks differently.
DATABASES["default"]["TEST"] = {
    "NAME": f"steproster_test_{secrets.token_hex(4)}" if ON_CLUSTER else str(SITE_FOLDER / "test.sqlite3")
}
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
