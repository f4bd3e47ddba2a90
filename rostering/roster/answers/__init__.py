"""Answers to a planner's questions that need only the checker, and so are quick enough for a web request."""
