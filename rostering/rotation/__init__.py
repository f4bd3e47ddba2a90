"""Rotations: one cycle of weeks that everybody works through, each starting in another week."""
