import pytest
from django.db import IntegrityError, connection

from planner.models import Chain, Event, Note, Snapshot, StoredProblem
from planner.verification import verify
from tests.event_guard import lift_guard
from tests.planner.cast import cell


@pytest.fixture
def events(desk):
    """The chain of a plan with a step, an edit and a revert."""
    desk.start()
    desk.work()
    desk.decide("approve")
    desk.write("edit", changes=[cell("a", 3, "N", pinned=True)], reason="By request")
    desk.write("revert", to=2)
    assert (verify().faults, verify().snapshots) == ([], 4)
    return Event.objects.filter(plan=desk.id)


def reorder(events):
    for old, new in ((2, 99), (3, 2), (99, 3)):
        events.filter(seq=old).update(seq=new)


def alter_snapshot(_):
    snapshot = Snapshot.objects.get(version=2)
    snapshot.solution["rows"]["b"][5] = "N"
    snapshot.hash = snapshot.true_hash()
    snapshot.save()


def alter_problem(_):
    problem = StoredProblem.objects.get()
    problem.content["rules"].pop()
    problem.save()


def rehash(events):
    previous = ""
    for event in events.order_by("seq"):
        event.hash = previous = event.true_hash(previous)
        event.save()
    Chain.objects.filter(name=event.chain_id).update(head=previous)


def alter_logged_change(events):
    event = events.get(type="plan.edited")
    event.data["changes"][0]["after"] = "L"
    event.save()
    rehash(events)


TAMPERING = {
    "event 2 has been altered": lambda events: events.filter(seq=2).update(actor=None),
    "event 3 is missing": lambda events: events.filter(seq=3).delete(),
    "not its recorded end": lambda events: events.filter(type="plan.reverted").delete(),
    "event 2 has been altered or moved": reorder,
    "version 2 has been altered": alter_snapshot,
    "problem that has been altered": alter_problem,
    "the text of event": lambda _: Note.objects.update(text="", salt=""),
    "version 3 is not what the logged changes lead to": alter_logged_change,
}


@pytest.mark.parametrize("fault", TAMPERING)
def test_verify_catches(events, fault):
    lift_guard()
    TAMPERING[fault](events)
    assert fault in " ".join(verify().faults)


def test_a_kept_head_catches_a_log_that_was_rewritten_whole(desk, events):
    kept = verify().head
    desk.write("revert", to=1)
    assert (verify(kept).faults, verify().head != kept) == ([], True)
    lift_guard()
    events.filter(seq=2).update(actor=None)
    rehash(events)
    assert (len(verify().faults), len(verify(kept).faults)) == (0, 1)


def test_the_database_refuses_to_change_or_remove_an_event(events):
    sweeping = "REPLACE INTO planner_event SELECT * FROM planner_event"
    if connection.vendor == "postgresql":
        sweeping = "TRUNCATE planner_event"
    for statement in ("UPDATE planner_event SET type = 'x'", "DELETE FROM planner_event", sweeping):
        with pytest.raises(IntegrityError, match="cannot be changed"), connection.cursor() as cursor:
            cursor.execute(statement)


def test_the_command_prints_the_head_and_fails_on_one_it_never_had(service):
    done = service.command("verify")
    assert (done.returncode, len(done.stdout.split("Head: ")[1].strip())) == (0, 64), done.stdout
    assert service.command("verify", "--head", "0" * 64).returncode == 1
