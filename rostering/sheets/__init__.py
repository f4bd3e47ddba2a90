"""Spreadsheets: workbooks in and out, and rosters as planners lay them out."""
