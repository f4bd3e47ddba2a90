"""Checks the hash chains, and replays the log against the snapshots."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from django.db import connection, transaction
from django.db.models import Max

from planner.hashing import digest
from planner.models import Chain, Event, Note, Plan, Release, Snapshot, Stage, StoredProblem
from planner.storage import contents
from rostering import files
from rostering.change import Change


@dataclass
class Verdict:
    events: int = 0
    snapshots: int = 0
    head: str = digest([])
    """It covers every event of every chain, in the order in which they were stored."""
    faults: list[str] = field(default_factory=list)


def verify(earlier_head: str | None = None) -> Verdict:
    """With `earlier_head`, the log must also have had that head, which no rewriting of the database can fake."""
    return _Verifier().run(earlier_head)


class _Verifier:
    def __init__(self) -> None:
        # The site may be at work, so take the log's extent while no event is half written, and check only that far.
        with transaction.atomic():
            if connection.vendor == "postgresql":
                with connection.cursor() as cursor:
                    cursor.execute(f"LOCK TABLE {Event._meta.db_table} IN SHARE MODE")
            self.ends = {chain.name: (chain.length, chain.head) for chain in Chain.objects.all()}
            self.versions = dict(Plan.objects.values_list("pk", "version"))
            self.publications = set(
                Release.objects.filter(stage=Stage.PUBLISHED).values_list("plan", "snapshot__version", "days_off_only")
            )
            self.events = Event.objects.filter(pk__lte=Event.objects.aggregate(last=Max("pk"))["last"] or 0)
        erasures = list(Event.objects.filter(type="person.erased").order_by("pk").values_list("data", flat=True))
        self.erased_notes = {note for data in erasures for note in data.get("notes", ())}
        self.erased_problems = {old: new for data in erasures for old, new in data.get("problems", {}).items()}
        self.sound_problems: set[str] = set()
        self.verdict = Verdict()

    def run(self, earlier_head: str | None) -> Verdict:
        verdict = self.verdict
        had_it = earlier_head in (None, verdict.head)
        for stored in self.events.order_by("pk").values_list("hash", flat=True).iterator():
            verdict.head, verdict.events = digest([verdict.head, stored]), verdict.events + 1
            had_it = had_it or verdict.head == earlier_head
        if not had_it:
            verdict.faults.append(f"The log never had the head {earlier_head}. It has been rewritten or cut short.")
        for chain in sorted(self.ends.keys() | set(self.events.values_list("chain", flat=True).distinct())):
            verdict.faults += (f"Chain {chain}: {fault}" for fault in self._chain_faults(chain))
        added = {data.get("plan") for data in self.events.filter(type="plan.added").values_list("data", flat=True)}
        for plan_id in sorted(added | self.versions.keys(), key=str):
            verdict.faults += (f"Plan {plan_id}: {fault}" for fault in self._plan_faults(plan_id))
        return verdict

    def _chain_faults(self, chain: str) -> Iterator[str]:
        seq, previous = 0, ""
        for event in self.events.filter(chain=chain).select_related("note").order_by("seq").iterator(200):
            if event.seq != seq + 1:
                yield f"event {seq + 1} is missing."
            elif event.hash != event.true_hash(previous):
                yield f"event {event.seq} has been altered or moved."
            if event.note and not self._is_sound(event.note):
                yield f"the text of event {event.seq} has been altered."
            seq, previous = event.seq, event.hash
        if (seq, previous) != self.ends.get(chain):
            yield f"it ends at event {seq}, which is not its recorded end."

    def _is_sound(self, note: Note) -> bool:
        return note.seal == note.true_seal() or (note.pk in self.erased_notes and not note.text)

    def _plan_faults(self, plan_id: int) -> Iterator[str]:
        if plan_id not in self.versions:
            yield "it is missing."
            return
        events = self.events.filter(chain=Chain.name_for(Plan(pk=plan_id))).order_by("seq")
        version, earlier = 0, None
        for event in events.filter(data__has_key="snapshot").iterator(50):
            version += 1
            self.verdict.snapshots += 1
            try:
                earlier = self._replayed(event, version, earlier)
            except _Fault as fault:
                earlier = None
                yield f"version {version} {fault}."
            except Exception as error:
                earlier = None
                yield f"version {version} cannot be read ({type(error).__name__})."
        if version != self.versions[plan_id]:
            yield f"the log leads to version {version}, and the plan is at version {self.versions[plan_id]}."
        logged = events.filter(type="plan.published").values_list("data", flat=True)
        published = {(plan_id, data.get("published"), data.get("days_off_only")) for data in logged}
        if published != {each for each in self.publications if each[0] == plan_id}:
            yield "its publications are not those in the log."

    def _replayed(self, event: Event, version: int, earlier: files.Plan | None) -> files.Plan:
        data: dict[str, Any] = event.data
        snapshots = Snapshot.objects.filter(plan=event.plan_id)
        if (snapshot := snapshots.filter(version=version).first()) is None:
            raise _Fault("is missing")
        if not data["snapshot"] == snapshot.hash == snapshot.true_hash():
            raise _Fault("has been altered")
        if (snapshot.actor_id, snapshot.note_id, snapshot.step_id) != (event.actor_id, event.note_id, data.get("step")):
            raise _Fault("names another author, reason or step than the log")
        self._require_problem(snapshot.problem_id)
        now = contents(snapshot)
        if earlier and data.get("changes") is not None and event.type in ("step.approved", "plan.edited"):
            expected = now.kind.apply(now.problem, earlier.solution, map(Change.model_validate, data["changes"]))
        elif event.type == "plan.reverted":
            expected = contents(snapshots.get(version=data["to"])).solution
        else:
            return now
        if now.kind.difference(expected, now.solution):
            raise _Fault("is not what the logged changes lead to")
        return now

    def _require_problem(self, problem: str) -> None:
        if problem not in self.sound_problems:
            if digest(StoredProblem.objects.get(hash=problem).content) != self.erased_problems.get(problem, problem):
                raise _Fault("has a problem that has been altered")
            self.sound_problems.add(problem)


class _Fault(Exception):
    pass
