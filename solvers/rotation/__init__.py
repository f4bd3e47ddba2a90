"""Builds a rotation: in one go, or stage by stage with the planner choosing."""
