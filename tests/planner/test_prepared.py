import pytest
from django.http import Http404

from planner.models import Snapshot, Team
from planner.models.prepared import Prepared


def test_values_fill_their_blanks_in_any_order_and_stay_text(db):
    teams = [Team.objects.create(name=name) for name in ("North", "50% 'South' %s", "West")]
    query = Prepared(lambda name, least: Team.objects.filter(pk__gte=least).exclude(name="West").filter(name=name))
    assert [query.all(team.name, teams[0].pk) for team in teams] == [[teams[0]], [teams[1]], []]
    assert query.first("North", teams[1].pk) is None
    assert query.first("' OR ''='", 0) is None


def test_a_model_comes_back_as_from_a_plain_query(desk):
    found = Prepared(lambda plan: Snapshot.objects.filter(plan=plan)).get(desk.id)
    expected = Snapshot.objects.values().get(plan=desk.id)
    assert {field: getattr(found, field) for field in expected} == expected


def test_a_number_beyond_the_databases_range_is_not_found(db):
    query = Prepared(lambda pk: Team.objects.filter(pk=pk).values_list("name"))
    assert query.get(Team.objects.create(name="North").pk) == ("North",)
    for number in (2**31, 2**63, -(10**30)):
        with pytest.raises(Http404):
            query.get(number)
