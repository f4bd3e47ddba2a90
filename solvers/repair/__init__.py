"""Covers an absence with the fewest changes."""
