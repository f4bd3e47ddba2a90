from django.contrib.auth.models import User
from django.db import transaction

from planner.access import require_role
from planner.actions.change_problem import change_problem
from planner.actions.create_plan import create_plan
from planner.log import record
from planner.models import Plan, SheetCode, Snapshot, Team
from planner.models.sheet_codes import LONGEST_CODE
from planner.reading.sheets import sheet_import
from planner.reading.wards import ward_of
from planner.storage import storable
from rostering import files
from rostering.errors import reading
from rostering.sheets.importing import Choices, SheetImport
from rostering.ward.starting import WardBasics, ward_from_sheet


def import_sheet(plan: Plan, content: bytes, choices: Choices, *, actor: User, seen_version: int) -> Snapshot:
    """One version with the sheet's cells or requests, and with the people and codes that it adds."""
    require_role(actor, plan.team_id)
    ward, roster = ward_of(plan.snapshots.filter(version=seen_version).first() or plan.head)
    sheet = sheet_import(plan.team, content, choices, ward)
    ward, roster = sheet.applied_to(roster)
    title = f"Imported {'a roster' if choices.holds == 'roster' else choices.holds} from a sheet"
    with transaction.atomic():
        snapshot = change_problem(plan, ward, actor=actor, seen_version=seen_version, solution=roster, title=title)
        record(plan.team, "plan.imported", actor, plan=plan.pk)
        _remember_codes(plan.team, sheet, actor)
    return snapshot


def start_ward_from_sheet(team: Team, content: bytes, choices: Choices, basics: WardBasics, *, actor: User) -> Plan:
    require_role(actor, team.pk)
    sheet = sheet_import(team, content, choices)
    with reading(""):
        contents = files.Plan(*ward_from_sheet(basics, sheet))
    with transaction.atomic():
        plan = create_plan(team, contents, actor=actor)
        record(team, "plan.imported", actor, plan=plan.pk)
        _remember_codes(team, sheet, actor)
    return plan


def _remember_codes(team: Team, sheet: SheetImport, actor: User) -> None:
    changed = {
        text: meaning.replace(name=storable(meaning.name), code=storable(meaning.code))
        for text, meaning in sheet.meanings.items()
        if len(text) <= LONGEST_CODE and text.isprintable() and sheet.remembered.get(text) != meaning
    }
    for text, meaning in changed.items():
        SheetCode.objects.update_or_create(team=team, text=text, defaults={"meaning": meaning.as_json()})
    if changed:
        record(team, "codes.remembered", actor, count=len(changed))
