import pytest

import solvers.methods
from tests.planner.cast import assemble, small_ward
from tests.planner.scripted import install
from tests.planner.staffed import staff


@pytest.fixture
def cast(transactional_db, monkeypatch):
    """Transactions are real, since a job's keeper and a second planner have connections of their own."""
    install(lambda name, value: monkeypatch.setattr(solvers.methods, name, value))
    return assemble()


@pytest.fixture
def desk(cast):
    return cast.planner.upload(small_ward())


@pytest.fixture
def staffed(cast):
    return staff(cast)
