"""Explains why a roster cannot be legal, or cannot be full."""
