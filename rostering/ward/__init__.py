"""A ward of the planner's own: starting it, and carrying it from one period to the next."""
