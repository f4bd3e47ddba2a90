"""Rosters built in phases, beside the direct model and the figures of the papers that describe the methods."""

import time
from collections.abc import Iterator
from dataclasses import replace
from datetime import date
from datetime import time as clock
from pathlib import Path
from statistics import fmean

from benchmarks import harness
from rostering.files import Plan
from rostering.roster import rules
from rostering.roster.employee import Contract, Employee
from rostering.roster.problem import Problem
from rostering.roster.roster import Roster
from rostering.roster.shift import Shift
from rostering.score import Score
from solvers.method import Turn
from solvers.methods import method_named
from solvers.step import changes_of
from solvers.unattended import run_through
from solvers.watch import Watch

THESIS = {"sprint": 9.9, "sprint_late": 69.0, "medium": 12.9, "medium_late": 343.6, "long": 15.3}
"""Percent over the best known for WRP+CA, from Table 7.5 of Van der Veen's thesis. It leaves out long_late."""
PAPER = {
    "GPost": (5, 4002, None),
    "Millar-2Shift-DATA1": (0, 0, None),
    "BCDT-Sep": (104539, 104229, 2350),
    "Ikegami-2Shift-DATA1": (0, 4316, 0),
    "Ikegami-3Shift-DATA1": (110, 807, 3884),
}
"""Direct, (On, Off) and (Day, Night, Off), from Tables 2 and 3 of Van Veldhoven and others."""
Params = dict[str, object]

PARTS = ("weekends", "speed", "days-off")


def main() -> None:
    parser = harness.command_line(__doc__)
    parser.add_argument("--parts", nargs="+", choices=PARTS, default=PARTS)
    parser.add_argument("--each", type=int, metavar="N", help="only the first N instances of each INRC-2010 class")
    parser.add_argument("--weekend-seconds", type=float, default=30, metavar="S")
    parser.add_argument("--days-off-seconds", type=float, default=60, metavar="S")
    parser.add_argument("--direct-seconds", type=float, metavar="S", help="for `direct`, if not the same")
    parser.add_argument("--plain", action="store_true", help="without looking ahead, as the methods were published")
    args = parser.parse_args()
    params = {"look_ahead": not args.plain}
    if "weekends" in args.parts:
        paths = harness.instances(args.data, "inrc2010/*.xml", args.only)
        weekends(args.data, paths, args.each, args.weekend_seconds, params)
    if "speed" in args.parts:
        header = ["People", "Days", "Steps", "Seconds", "Half weekends", "Open weekend shifts"]
        harness.print_table("The weekend steps on a synthetic police station", header, [speed(police_station())])
    if "days-off" in args.parts:
        paths = harness.instances(args.data, "scheduling-period/*.ros", args.only)
        header = ["Instance", "Best known", "Direct", "Paper", "On, Off", "Released", "Paper"]
        harness.print_table(
            f"Days off first, at most {args.days_off_seconds:g} s a run",
            [*header, "Day, Night, Off", "Released", "Paper"],
            (days_off(args.data, path, args.days_off_seconds, args.direct_seconds, params) for path in paths),
        )


def weekends(data: Path, paths: list[Path], each: int | None, seconds: float, params: Params) -> None:
    best, gaps = harness.best_known(data), dict[str, list[float]]()

    def rows() -> Iterator[list[object]]:
        for path in paths:
            if len(found := gaps.setdefault(path.stem.rstrip("0123456789"), [])) == each:
                continue
            began, start = time.monotonic(), harness.load(path)
            plan = held(start, seconds, params)
            elapsed, score = time.monotonic() - began, plan.kind.check(plan.problem, plan.solution).score
            if (verdict := harness.judge(data, "inrc.py", path, plan)) != str(score):
                raise RuntimeError(f"{path.name}: the judge says {verdict}, and the checker {score}")
            found.append(100 * (score.soft / best[path] - 1))
            yield [path.stem, best[path], shown(score), found[-1], *half_weekends(plan), elapsed]

    header = ["Instance", "Best known", "Weekends first", "Over (%)", "Half weekends", "Forced by demand", "Seconds"]
    harness.print_table(f"Weekends first, at most {seconds:g} s each", header, rows())
    means = ([name, len(found), fmean(found), THESIS.get(name)] for name, found in gaps.items())
    harness.print_table("Weekends first by class", ["Class", "Instances", "Over (%)", "Thesis (%)"], means)


def held(plan: Plan, seconds: float, params: Params) -> Plan:
    """The roster after the weekday step. The search for an offer that follows would not change it."""
    method = method_named("weekends-first", "roster")
    method.warm_up()
    turn = Turn(plan.problem, plan.solution, method.read_parameters(params), watch=Watch().within(seconds))
    steps = run_through(method, turn)
    return Plan(plan.problem, next(roster for step, roster in steps if step.finished or step.title == "Weekdays"))


def half_weekends(plan: Plan) -> tuple[int, int]:
    """Those that the roster has, and those that a difference between Saturday's and Sunday's demand forces."""
    problem, pairs = plan.problem, [days for days in plan.problem.weekends((5, 6)) if len(days) == 2]
    halves = sum(
        bool(row[first]) != bool(row[second]) for row in plan.solution.rows.values() for first, second in pairs
    )
    heads = [sum(problem.wanted_heads.get((day, code), 0) for code in problem.shift) for day in range(problem.days)]
    return halves, sum(abs(heads[first] - heads[second]) for first, second in pairs)


def police_station() -> Problem:
    """The size of the thesis' police case: 60 people, two months and three shifts, with all its kinds of rule."""
    start, keys = date(2027, 5, 1), [f"p{number}" for number in range(60)]
    shifts = (
        Shift(id="M", name="Morning", start=clock(7), minutes=360),
        Shift(id="A", name="Afternoon", start=clock(13), minutes=540),
        Shift(id="N", name="Night", start=clock(22), minutes=540, skills=("nights",)),
    )
    bare = Problem(
        start=start,
        days=61,
        shifts=shifts,
        contracts=(Contract(id="full"), Contract(id="part", percent=60)),
        employees=tuple(
            Employee(id=key, contract="full" if at % 4 else "part", skills=("nights",) if at % 5 else ())
            for at, key in enumerate(keys)
        ),
    )
    personal = [
        rule
        for at, key in enumerate(keys)
        for rule in (
            rules.Leave(people=(key,), first=bare.date_of(at), last=bare.date_of(at + 6)),
            rules.WeekendRequest(people=(key,), day=bare.date_of(at * 11 % 56), work=not at % 3, weight=20),
            rules.Request(people=(key,), day=bare.date_of(at % 9 * 7), work=False, shifts=("MAN"[at % 3],), weight=5),
        )
    ]
    common = [
        *(rules.Demand(shifts=(code,), least=n, most=n, weight=1000) for code, n in (("M", 12), ("A", 12), ("N", 6))),
        rules.RequiredSkills(),
        rules.MinRest(minutes=660),
        rules.ConsecutiveShifts(most=6),
        rules.ConsecutiveShifts(shifts=("N",), most=4),
        rules.WeekendCount(most=3, out_of=4),
        rules.WeekendCount(most=2, out_of=3, weight=10),
        rules.CompleteWeekends(weight=50),
        rules.IdenticalWeekendShifts(weight=5),
        rules.FairShare(of="weekends", weight=10),
        rules.FairShare(of="nights", weekends_only=True, weight=2),
    ]
    return bare.replace(rules=(*common, *personal))


def speed(problem: Problem) -> list[object]:
    """Up to the end of the last step before the weekdays."""
    method, roster = method_named("weekends-first", "roster"), Roster.empty(problem)
    method.warm_up()
    began, timed = time.monotonic(), []
    watch = Watch(listener=lambda text, _: watch.cancel.set() if text == "Planning the weekdays" else None)
    for step, _ in run_through(method, Turn(problem, roster, method.read_parameters({}), watch=watch)):
        if step.title != "Weekdays":
            timed.append((step, time.monotonic() - began))
    figures, seconds = timed[-1][0].facts["figures"], timed[-1][1]
    halves, short = figures["Half weekends"], figures["Open weekend shifts"]
    return [len(problem.employees), problem.days, len(timed), seconds, halves, short]


def days_off(data: Path, path: Path, seconds: float, direct_seconds: float | None, params: Params) -> list[object]:
    plan, paper = harness.load(path), PAPER.get(path.stem, (None, None, None))
    direct = harness.run(plan, "direct", direct_seconds or seconds)
    row = [path.stem, harness.best_known(data).get(path), None if direct.ending == "undecided" else shown(direct.score)]
    row.append(paper[0])
    for split, published in zip(("on-off", "day-night-off"), paper[1:], strict=True):
        kept, offers = with_offers(plan, seconds, {"split": split, **params})
        row += [shown(kept), " or ".join(str(shown(score)) for score in offers or [kept]), published]
    return row


def with_offers(plan: Plan, seconds: float, params: Params) -> tuple[Score, list[Score]]:
    """The score with the first phase held, and with each choice of the closing offer."""
    method = method_named("days-off-first", "roster")
    method.warm_up()
    turn = Turn(plan.problem, plan.solution, method.read_parameters(params), watch=Watch().within(seconds))
    while not (step := method.propose(turn)).offer:
        turn = replace(turn, solution=turn.solution.changed(plan.problem, changes_of(step.moves)), state=step.state)
        if step.finished or turn.watch.over:
            break
    offers = [choice.after.score for choice in step.choices if choice.after]
    return plan.kind.check(plan.problem, turn.solution).score, offers


def shown(score: Score) -> object:
    return f"{score.soft}, with {score.hard} hard" if score.hard else score.soft


if __name__ == "__main__":
    main()
