"""What staffing and day plans share: demand by skill over numbered columns, people with skills, and their files."""
