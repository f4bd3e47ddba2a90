"""The whole roster as one CP-SAT model, for comparison and for proofs."""
