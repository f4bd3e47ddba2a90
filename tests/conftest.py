import pytest

from tests.service import Service


@pytest.fixture(scope="session")
def service(tmp_path_factory):
    """The real service on SQLite, with one worker."""
    with Service(tmp_path_factory.mktemp("site")) as site:
        yield site.start()
