"""Designs shifts: a min-cost flow for reference, then tabu search, with exact steps where they help."""
