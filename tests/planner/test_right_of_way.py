from concurrent.futures import ThreadPoolExecutor, wait

import pytest
from django.db import connection, transaction

from planner import right_of_way as module
from planner.models import Team
from planner.right_of_way import right_of_way, teach_to_give_way
from tests.service import PATIENCE


@pytest.fixture
def elsewhere(transactional_db, monkeypatch):
    """Runs a query on another thread. Right of way outlasts the test unless it says otherwise."""
    monkeypatch.setattr(module, "LONGEST_SECONDS", 10 * PATIENCE)
    with ThreadPoolExecutor(1, initializer=lambda: teach_to_give_way(connection)) as thread:
        yield thread.submit
        thread.submit(lambda: connection.close())


def test_a_query_waits_until_the_decision_is_made(elsewhere):
    with right_of_way():
        counting = elsewhere(Team.objects.count)
        assert wait([counting], timeout=0.2).not_done
        Team.objects.create(name="Ward")
    assert counting.result(PATIENCE) == 1


def test_a_slow_decision_loses_its_right_of_way(elsewhere, monkeypatch):
    monkeypatch.setattr(module, "LONGEST_SECONDS", 0.05)
    with right_of_way():
        assert elsewhere(Team.objects.count).result(PATIENCE) == 0


def test_two_decisions_do_not_wait_for_each_other(elsewhere):
    with right_of_way():
        assert elsewhere(right_of_way()(Team.objects.count)).result(PATIENCE) == 0


def test_a_transaction_under_way_is_not_held_up_with_its_locks(elsewhere):
    block = transaction.atomic()
    elsewhere(block.__enter__).result(PATIENCE)
    with right_of_way():
        assert elsewhere(Team.objects.count).result(PATIENCE) == 0
    elsewhere(block.__exit__, None, None, None).result(PATIENCE)
