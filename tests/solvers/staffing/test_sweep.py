import pytest

from benchmarks.generated_staffing import emergency_department
from rostering.errors import InputError
from rostering.staffing.workforce import Workforce
from tests.workforces import AGENCY, solved, staffing


def test_the_case_of_table_4_1_behaves_as_table_4_2():
    problem = emergency_department()
    result = solved(problem, "staffing-sweep", bands=[0, 0.25], rates=[1, 3], seconds=3600)
    cells = {(cell["band"], cell["rate"]): cell for cell in result.steps[-1].facts["cells"]}
    assert all(cell["is_proved"] for cell in cells.values())
    for band in (0, 0.25):
        assert (cells[band, 1]["employed"], cells[band, 1]["cost"]) == (["agency"], pytest.approx(36036))
    assert cells[0.25, 3]["cost"] < cells[0, 3]["cost"]
    assert cells[0, None]["cost"] is None
    assert result.plan.solution == Workforce()


def test_plain_bounds_get_the_band_and_a_missing_subcontractor_is_supplied():
    person = {"min_hours": 0, "max_hours": 40, "min_total": 40, "max_total": 40, "fixed_cost": 400}
    result = solved(staffing([15, 25], person), "staffing-sweep", bands=[0.25, 0], rates=[2])
    relative, cost, hired = result.steps[-1].facts["tables"]
    assert cost["header"] == ["Band", "× 2", "none"]
    assert cost["rows"] == [["0%", "500", "no plan"], ["25%", "400", "400"]]
    assert (relative["rows"][0][1], hired["rows"][0][1]) == ("1.250", "100")


def test_rates_need_a_salary_to_be_multiples_of():
    with pytest.raises(InputError, match="nobody has a salary"):
        solved(staffing([1], AGENCY), "staffing-sweep")
