"""Seeded small wards that use every rule, with history, absences, pins and undecided cells."""

import random
from datetime import date, time, timedelta

from rostering.roster import rules
from rostering.roster.cells import OFF, undecided
from rostering.roster.employee import Contract, Employee
from rostering.roster.problem import Problem
from rostering.roster.roster import Roster
from rostering.roster.rules.sequences import Pattern
from rostering.roster.shift import Absence, Shift

SHIFTS = (
    Shift(id="E", name="Early", start=time(6), minutes=480),
    Shift(id="N", name="Night", start=time(22), minutes=540, skills=("senior",)),
    Shift(id="L", name="Late", start=time(14), minutes=450, paid_minutes=420),
    Shift(id="T", name="Training", start=time(9), minutes=240, manual=True),
)
BEFORE_CLOCK_CHANGE = date(2027, 3, 20)


def random_ward(seed, *, people=3, days=10, shifts=None, rule_count=8, hard=0.2, pins=0.1, open_cells=0.1):
    """A problem and a roster for it, which need not be legal or even allow a legal one.

    `hard` is the share of hard rules, `pins` that of pinned cells and `open_cells` that of undecided ones. The first
    rule goes through all kinds as the seed rises. `shifts` is how many there are, from 1 to 4.
    """
    draw = random.Random(seed)
    chosen = SHIFTS[: shifts or draw.randint(2, 4)]
    codes = [shift.id for shift in chosen] + [OFF, OFF]
    start = BEFORE_CLOCK_CHANGE + timedelta(draw.randrange(7))
    bare = Problem(
        start=start,
        days=days,
        zone=draw.choice(["UTC", "Europe/Amsterdam"]),
        weekend=draw.choice([(5, 6), (5, 6), (4, 5, 6), (4, 5)]),
        holidays=(start + timedelta(draw.randrange(days)),),
        shifts=chosen,
        absences=(Absence(id="V", name="Leave", paid_minutes=400),),
        contracts=(Contract(id="full"), Contract(id="part", percent=60)),
        employees=tuple(
            Employee(
                id=f"p{index}",
                contract=draw.choice(["full", "part"]),
                skills=draw.choice([(), ("senior",), ("senior",)]),
                history=tuple(draw.choices([*codes, "V"], k=draw.choice([0, 1, 3, 9]))),
                balances={draw.choice(["shifts", "minutes", "weekends"]): draw.randint(-2, 2)},
            )
            for index in range(people)
        ),
    )
    maker = _RuleMaker(draw, bare, hard)
    kinds = list(maker.fields())
    picked = [kinds[seed % len(kinds)], *draw.choices([*kinds, rules.Demand, rules.Demand], k=rule_count)]
    problem = bare.replace(rules=tuple(maker.rule(kind) for kind in picked[:rule_count]))

    def cell():
        if draw.random() < open_cells:
            return undecided(draw.sample(sorted(set(codes)), draw.randint(2, len(set(codes)))))
        return "V" if draw.random() < 0.04 else draw.choice(codes)

    rows = {key: tuple(cell() for _ in range(days)) for key in problem.employee}
    pinned = tuple((key, day) for key in rows for day in range(days) if draw.random() < pins)
    return problem, Roster(rows=rows, pins=pinned)


def random_filling(problem, roster, seed):
    """The roster with each cell set at random to something that a method may put there."""
    draw = random.Random(seed)
    days = range(problem.days)
    return roster.with_rows(
        {key: [draw.choice(sorted(roster.choices(problem, key, day))) for day in days] for key in roster.rows}
    )


class _RuleMaker:
    def __init__(self, draw, problem, hard):
        self.draw, self.problem, self.hard = draw, problem, hard

    def rule(self, kind):
        pick = self.draw.choice
        subjects = pick([{}, {}, {"people": self.some(self.problem.employee)}, {"contracts": ("part",)}])
        shape = pick(["linear", "linear", "quadratic", "constant"])
        return kind(weight=self.weight(), shape=shape, **subjects, **self.fields()[kind]())

    def fields(self):
        """For each kind of rule, a function that draws its own fields."""
        pick, days = self.draw.choice, self.problem.days
        return {
            rules.Leave: lambda: {**self.span(), "paid_minutes": pick([0, 450])},
            rules.Unavailable: lambda: {"shifts": self.shifts(), "weekdays": self.some(range(7))},
            rules.RequiredSkills: dict,
            rules.Request: lambda: {"day": self.day(), "work": self.coin(), "shifts": self.shifts()},
            rules.KeepPublished: self.published,
            rules.MinRest: lambda: {
                "minutes": pick([660, 960, 2400]),
                "shifts": self.shifts(),
                "after_run": self.coin(),
            },
            rules.ForbiddenSequence: lambda: {"pattern": self.pattern()},
            rules.PatternCount: lambda: {"patterns": (self.pattern(), self.pattern()), **self.bounds(3)},
            rules.ConsecutiveShifts: lambda: {"shifts": self.shifts(), **self.stretch(4)},
            rules.ConsecutiveDaysOff: lambda: self.stretch(4),
            rules.ShiftCount: lambda: {**self.window(), **self.bounds(min(days, 6))},
            rules.Hours: lambda: {
                **self.window(),
                **self.bounds(min(days, 6), 450),
                "charged_per": pick([1, 60, 60]),
                "with_balance": self.coin(),
            },
            rules.WeekendCount: lambda: {"out_of": pick([None, 2]), **self.bounds(2)},
            rules.WeekendRequest: lambda: {"day": self.day(), "work": self.coin()},
            rules.ConsecutiveWeekends: lambda: self.stretch(2),
            rules.CompleteWeekends: lambda: {"weekend": pick([None, (4, 5, 6, 0)])},
            rules.IdenticalWeekendShifts: lambda: {"free_days_differ": self.coin()},
            rules.NoNightBeforeFreeWeekend: lambda: {"shifts": self.shifts()},
            rules.Demand: self.demand,
            rules.KeepApart: lambda: {"shifts": self.shifts()},
            rules.KeepTogether: lambda: {"shifts": self.shifts(), "partners": self.some(self.problem.employee)},
            rules.FairShare: lambda: {
                "of": pick(["shifts", "minutes", "nights", "weekends", "holidays"]),
                "weekends_only": self.coin(),
            },
        }

    def coin(self):
        return self.draw.random() < 0.5

    def weight(self):
        return "hard" if self.draw.random() < self.hard else self.draw.randint(1, 9)

    def some(self, items):
        items = list(items)
        return tuple(self.draw.sample(items, self.draw.randint(1, min(2, len(items)))))

    def shifts(self):
        return self.some(self.problem.shift) if self.coin() else ()

    def day(self):
        return self.problem.date_of(self.draw.randrange(self.problem.days))

    def span(self):
        first = self.day()
        return {"first": first, "last": first + timedelta(self.draw.randrange(3))}

    def bounds(self, highest, unit=1):
        least, most = sorted(unit * self.draw.randint(0, highest) for _ in range(2))
        return self.draw.choice([{"least": least}, {"most": most}, {"least": least, "most": most}])

    def stretch(self, highest):
        return {"edges": self.draw.choice(["open", "closed"]), **self.bounds(highest)}

    def window(self):
        return {"shifts": self.shifts(), "per": self.draw.choice(["period", "period", "week", 4])}

    def pattern(self):
        days = tuple(self.some([*self.problem.shift, "-", "$"]) for _ in range(self.draw.randint(1, 3)))
        anchor = self.draw.choice([{}, {}, {"weekday": self.draw.randrange(7)}, {"start": self.day()}])
        return Pattern(days=(days[0], ("*",), *days[1:]) if self.draw.random() < 0.2 else days, **anchor)

    def published(self):
        codes = [*self.problem.shift, OFF]
        rows = {key: tuple(self.draw.choices(codes, k=4)) for key in self.problem.employee}
        return {"first": self.day(), "rows": rows}

    def demand(self):
        heads = self.draw.choice([self.bounds(2), self.bounds(2), {"preferred": 1}, {"least": 1}])
        when = self.draw.choice([{}, {}, {"weekdays": self.some(range(7))}, {"dates": (self.day(),)}])
        return {
            "shifts": self.draw.choice([self.shifts(), (self.draw.choice(list(self.problem.shift)),)]),
            "overnight": self.shifts() if self.draw.random() < 0.3 else (),
            "skills": self.draw.choice([(), (), ("senior",)]),
            "excess_weight": self.weight(),
            **heads,
            **when,
        }
