"""A synthetic ward of 24 people, with the schedules that they propose for the coming four weeks."""

from collections.abc import Iterator
from datetime import date, time, timedelta
from random import Random

from rostering.files import Plan
from rostering.roster import rules
from rostering.roster.cells import OFF, Row
from rostering.roster.checker import row_score
from rostering.roster.employee import Contract, Employee
from rostering.roster.problem import Problem
from rostering.roster.roster import Roster
from rostering.roster.shift import Absence, Shift

DAYS = 28
FULL_WEEK_MINUTES = 36 * 60
NURSE, SENIOR = "Registered nurse", "Senior"
SHIFTS = (
    Shift(id="E", name="Early", start=time(7), minutes=480),
    Shift(id="L", name="Late", start=time(15), minutes=480),
    Shift(id="N", name="Night", start=time(23), minutes=480, skills=(NURSE,)),
)
CONTRACTS = (
    Contract(id="full", name="Full time"),
    Contract(id="80", name="Part time, 80%", percent=80),
    Contract(id="60", name="Part time, 60%", percent=60),
)
TEAMS = (
    ("Mara Jonas Amira Tomas", "full", (NURSE, SENIOR), "--EEL-- EEL-EEE L-EEL-- EE--NNN"),
    ("Ingrid Kofi Lucia Wei", "full", (NURSE, SENIOR), "-EELL-- EL--EEE NN--ELL L-EEL--"),
    ("Priya Daan Noor Mateo", "full", (NURSE,), "-LNN--- ELL-LLL -EEEE-- LL--EEE"),
    ("Elif Sven Grace Yusuf", "80", (NURSE,), "--EE--- EL--LLL --LL--- EEL-NNN"),
    ("Hana Olek Femke Ravi", "80", (NURSE,), "NNNN--- EE---LL --EL-EE -EEL---"),
    ("Zoe Emeka Lotte Idris", "60", (), "EE----- LL--EEE --LL--- ---EE--"),
)
"""Four people share each four-week habit, a week apart. It is their history, and the start of their proposal."""
NAMES = " ".join(names for names, *_ in TEAMS).split()
KEYS = {name: f"p{number:02}" for number, name in enumerate(NAMES, 1)}
"""IDs stay when a person is erased, so they say nothing of who it was."""
LEAVE_WEEKS = {"Jonas": 1, "Kofi": 3, "Mateo": 3, "Hana": 0}


def plan(start: date | None = None) -> Plan:
    """From `start`, a Monday, or else from the first Monday that is at least a week away."""
    soon = date.today() + timedelta(7)
    problem, random = _ward(start or soon + timedelta(-soon.weekday() % 7)), Random(1)
    return Plan(problem, Roster(rows={each.id: _proposal(problem, each, random) for each in problem.employees}))


def _ward(start: date) -> Problem:
    employees = tuple(_employees())
    return Problem(
        title="Demo ward (synthetic)",
        start=start,
        days=DAYS,
        zone="Europe/Amsterdam",
        skills=(NURSE, SENIOR),
        shifts=SHIFTS,
        absences=(Absence(id="AL", name="Annual leave"), Absence(id="S", name="Sick", paid_minutes=480)),
        contracts=CONTRACTS,
        employees=employees,
        rules=(*_demand(), *_working_time(), *_contract_hours(), *_personal(start, employees)),
    )


def finished(start: date) -> Plan:
    """Everybody works their habit, and only leave opens gaps."""
    problem = _ward(start)
    return Plan(problem, Roster(rows={each.id: _habit(problem, each) for each in problem.employees}))


def _employees() -> Iterator[Employee]:
    for names, contract, skills, habit in TEAMS:
        cells = tuple(OFF if cell == "-" else cell for cell in habit.replace(" ", ""))
        for week, name in enumerate(names.split()):
            history = cells[7 * week :] + cells[: 7 * week]
            yield Employee(id=KEYS[name], name=name, contract=contract, skills=skills, history=history)


def _demand() -> Iterator[rules.AnyRule]:
    weekdays, weekend = (0, 1, 2, 3, 4), (5, 6)
    for code, days, heads in (("E", weekdays, 6), ("E", weekend, 4), ("L", weekdays, 5), ("L", weekend, 4)):
        yield rules.Demand(shifts=(code,), weekdays=days, least=heads, most=heads + 2, weight=1000, excess_weight=10)
    yield rules.Demand(shifts=("N",), least=2, most=2, weight=1000, excess_weight=10)
    yield rules.Demand(shifts=("E",), skills=(SENIOR,), least=1, weight=1000)


def _working_time() -> Iterator[rules.AnyRule]:
    yield rules.RequiredSkills()
    yield rules.MinRest(minutes=11 * 60)
    yield rules.MinRest(minutes=44 * 60, shifts=("N",), after_run=True)
    yield rules.ConsecutiveShifts(most=5)
    yield rules.ConsecutiveShifts(shifts=("N",), most=4)
    yield rules.Hours(most=50 * 60, per="week")
    yield rules.WeekendCount(most=3, out_of=4)
    yield rules.WeekendCount(most=2, weight=30)
    yield rules.CompleteWeekends(weight=30)
    yield rules.ConsecutiveShifts(least=2, weight=10)
    yield rules.FairShare(of="nights", tolerance=1, weight=3)


def _contract_hours() -> Iterator[rules.AnyRule]:
    """Within one shift of the contract."""
    for contract in CONTRACTS:
        due = round(4 * FULL_WEEK_MINUTES * contract.percent / 100 / 60) * 60
        yield rules.Hours(contracts=(contract.id,), most=due + 480)
        yield rules.Hours(contracts=(contract.id,), least=due - 480, weight=10)


def _personal(start: date, employees: tuple[Employee, ...]) -> Iterator[rules.AnyRule]:
    percent = {contract.id: contract.percent for contract in CONTRACTS}
    for each in employees:
        if each.name in LEAVE_WEEKS:
            monday = start + timedelta(weeks=LEAVE_WEEKS[each.name])
            paid = FULL_WEEK_MINUTES * percent[each.contract or "full"] // 500
            yield rules.Leave(
                people=(each.id,), first=monday, last=monday + timedelta(4), absence="AL", paid_minutes=paid
            )
    yield rules.Unavailable(people=(KEYS["Elif"],), weekdays=(1,), shifts=("N",))
    for name, day in (("Mara", 10), ("Priya", 4), ("Sven", 16), ("Zoe", 23), ("Ravi", 11)):
        yield rules.Request(people=(KEYS[name],), day=start + timedelta(day), work=False, weight=20)


def _habit(problem: Problem, employee: Employee) -> Row:
    return tuple("AL" if day in problem.leave[employee.id] else cell for day, cell in enumerate(employee.history))


def _proposal(problem: Problem, employee: Employee, random: Random) -> Row:
    """The habit, with a few unloved shifts given up for an Early in the middle of the week."""
    key, row = employee.id, list(_habit(problem, employee))
    midweek = [day for day in range(DAYS) if problem.weekday(day) in (1, 2, 3)]
    unloved = [day for day, cell in enumerate(row) if cell in ("L", "N") or (cell == "E" and day not in midweek)]
    cost = row_score(problem, key, row)
    wishes = 2
    for day in random.sample(unloved, len(unloved)):
        instead = day if day in midweek else random.choice(midweek)
        wished = [*row]
        wished[day], wished[instead] = OFF, "E"
        if wishes and (instead == day or row[instead] == OFF) and row_score(problem, key, wished) <= cost:
            row, wishes = wished, wishes - 1
    return tuple(row)
