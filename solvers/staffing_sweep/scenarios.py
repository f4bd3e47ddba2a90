"""The planner's problem with another band width and another subcontractor rate."""

from rostering.errors import InputError
from rostering.staffing.employee import Employee
from rostering.staffing.problem import Problem
from rostering.staffing.terms import by_week


def contract_hour_cost(problem: Problem) -> float:
    """Salaries over contract hours, absences included: the unit of Table 4.2."""
    salaried = [employee for employee in problem.employees if employee.fixed_cost]
    hours = sum(
        problem.terms[each.id].paid if each.contract_hours is None else sum(by_week(each.contract_hours, problem.weeks))
        for each in salaried
    )
    if not hours:
        raise InputError("Rates are multiples of what a contract hour costs, and nobody has a salary for fixed hours.")
    return sum(employee.fixed_cost for employee in salaried) / hours


def scenario(problem: Problem, band: float, hourly_cost: float | None) -> Problem:
    """Without an hourly cost there are no subcontractors. A problem that has none gets one, with every skill."""
    hired = [each for each in problem.employees if problem.is_subcontractor(each.id)]
    staff = [_banded(problem, each, band) for each in problem.employees if each not in hired]
    if hourly_cost is None:
        return problem.replace(employees=tuple(staff))
    if not hired:
        key = next(key for n in range(len(staff) + 1) if (key := f"subcontractor {n}") not in problem.employee)
        hired = [Employee(id=key, contract="subcontractor", skills=tuple(problem.demand))]
    return problem.replace(employees=(*staff, *(each.replace(hourly_cost=hourly_cost) for each in hired)))


def _banded(problem: Problem, employee: Employee, band: float) -> Employee:
    """The band is for those who work a fixed total, whether a contract or plain bounds say so."""
    terms = problem.terms[employee.id]
    if employee.contract_hours is not None:
        return employee.replace(band=band)
    if employee.contract is None and terms.paid == terms.most:
        return employee.replace(band=band, contract_hours=terms.net, absences=0, min_hours=None, max_hours=None)
    return employee
