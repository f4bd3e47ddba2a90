"""A sheet as a team would import it."""

from planner.models import SheetCode, Team
from rostering.roster.problem import Problem
from rostering.sheets.importing import Choices, SheetImport
from rostering.sheets.meanings import Meaning


def sheet_import(team: Team, content: bytes, choices: Choices, ward: Problem | None = None) -> SheetImport:
    """Without a ward, the sheet goes into an empty one that has the sheet's own period."""
    remembered = {each.text: Meaning.model_validate(each.meaning) for each in SheetCode.objects.filter(team=team)}
    return SheetImport(content, ward, choices, remembered)
