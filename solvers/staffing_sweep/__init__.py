"""The cost of a staffing plan for several band widths and subcontractor rates."""
