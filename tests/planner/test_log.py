from planner.hashing import digest
from planner.log import record
from planner.models import Chain, Note, Person, Plan


def require_sound_chains():
    for chain in Chain.objects.all():
        previous = ""
        for seq, event in enumerate(chain.events.order_by("seq"), 1):
            assert (event.seq, event.hash) == (seq, event.true_hash(previous))
            previous = event.hash
        assert (chain.length, chain.head) == (seq, previous)


def test_erasing_names_and_free_text_leaves_the_chain_whole(desk):
    desk.start()
    desk.work()
    desk.decide("reject", moves=[0], reason="Nowak sees a doctor")
    person = Person.objects.get(key="a")
    assert person.notes.update(text="", salt="") == 1
    Person.objects.filter(pk=person.pk).update(name="")
    assert "Nowak" not in str([desk.events(), desk.get(), desk.get("problem/"), list(Note.objects.values())])
    require_sound_chains()


def test_a_hash_survives_the_database_and_covers_the_data(cast, desk):
    event = record(Plan.objects.get(), "tested", None, z=1.0, a=[1e23, 1e-7, -0.0, "é\0"], keys={2: 1, 10: 2})
    require_sound_chains()
    previous = desk.events()[0]["hash"]
    event.data["z"] = 2
    assert event.true_hash(previous) != event.hash


def test_the_form_of_a_hash_is_fixed():
    assert digest({"b": 2.0, "a": "é"}) == "86b4b28a2b31d0fb443b5e5113cbe9aab71221125d348a8eee89842dc33b23ab"


def test_a_teams_events_leave_no_gap_in_a_plans(cast, desk):
    record(cast.team, "user.signed_in", cast.planner.user)
    desk.write("revert", to=1)
    assert [event["seq"] for event in desk.events()] == [1, 2]
    assert [event["seq"] for event in desk.get("events/?after=1")["results"]] == [2]
