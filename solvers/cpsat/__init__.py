"""Everything that runs on CP-SAT: how a model is solved, and the plain model of a roster."""
