import os

import pytest

from tests.cluster import set_up_under_test
from tests.event_guard import lift_guard
from tests.service import Service

# Kernels check their indexes in every test, and in every process that a test starts.
os.environ.setdefault("NUMBA_BOUNDSCHECK", "1")


@pytest.fixture(scope="session")
def service(tmp_path_factory):
    """The real service, with one worker."""
    with set_up_under_test() as environment, Service(tmp_path_factory.mktemp("site"), **environment) as site:
        yield site.start()


@pytest.fixture
def own_service(tmp_path):
    """A site for one test to start, stop and kill."""
    with set_up_under_test() as environment, Service(tmp_path, **environment) as site:
        yield site


@pytest.fixture
def transactional_db(transactional_db):
    """The tables are emptied after such a test, which the guard on events would refuse. Emptying puts it back."""
    yield
    lift_guard()
