"""Shift design: which shifts, with how many people on each, fit a week's demand curve."""
