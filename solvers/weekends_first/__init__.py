"""Weekends first, then the weekdays (the weekend rostering heuristic of Van der Veen and others)."""
