"""Random day plans, as section 8.4 of the thesis of Van der Veen describes them."""

from itertools import pairwise
from random import Random

from rostering.day_plan.problem import Employee, Problem


def generated_day(seed: int, people: int, skills: int, slots: int, shortest: int, longest: int) -> Problem:
    """The thesis does not say how many stretches of equal demand a skill has. Here it is uniform on 1 to `slots`."""
    random = Random(seed)
    names = [f"s{number + 1}" for number in range(skills)]
    demand = {}
    for name in names:
        cuts = [0, *sorted(random.sample(range(1, slots), random.randrange(slots))), slots]
        stretches = [[random.randint(0, people // skills)] * (stop - start) for start, stop in pairwise(cuts)]
        demand[name] = tuple(level for stretch in stretches for level in stretch)
    employees = tuple(
        Employee(
            id=f"p{number + 1}",
            skills=tuple(sorted(random.sample(names, random.randint(1, skills)))),
            min_slots=shortest,
            max_slots=longest,
        )
        for number in range(people)
    )
    return Problem(demand=demand, employees=employees)
