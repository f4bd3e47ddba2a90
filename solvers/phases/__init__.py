"""What the methods that build a roster in phases share: holding a phase, filling in the rest, and releasing it."""
