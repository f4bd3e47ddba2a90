"""The workforce for a year: whom to employ, and their hours by week and skill."""
