"""A database and a Redis prefix of a test's own, on the servers that the environment names."""

import os
import secrets
from contextlib import contextmanager, nullcontext
from importlib.util import find_spec
from urllib.parse import urlsplit

from django.conf import settings

from tests.required import missing


@contextmanager
def cluster():
    """The environment that puts a `Service` on PostgreSQL, Redis and Celery."""
    postgres_url, redis_url = os.environ.get("STEPROSTER_TEST_POSTGRES"), os.environ.get("STEPROSTER_TEST_REDIS")
    if not (postgres_url and redis_url and find_spec("celery")):
        missing("the cluster extra, STEPROSTER_TEST_POSTGRES and STEPROSTER_TEST_REDIS")
    import psycopg
    import redis

    name = f"steproster_test_{secrets.token_hex(4)}"
    server = urlsplit(postgres_url)
    with psycopg.connect(postgres_url, autocommit=True) as database, redis.Redis.from_url(redis_url) as keys:
        database.execute(f"CREATE DATABASE {name}")
        try:
            yield {
                "DATABASE_URL": f"postgres://{server.netloc}/{name}?{server.query}",
                "REDIS_URL": redis_url,
                "STEPROSTER_REDIS_PREFIX": name,
            }
        finally:
            database.execute(f"DROP DATABASE {name} WITH (FORCE)")
            for key in keys.scan_iter(f"{name}:*"):
                keys.delete(key)


def set_up_under_test():
    """The environment for one machine, or for many when STEPROSTER_TEST_ON=cluster."""
    return cluster() if settings.ON_CLUSTER else nullcontext({})
