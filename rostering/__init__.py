"""What a plan is and how good it is: problems, rules, scores and file formats."""
