"""One day, planned straight from staffing levels: who works which slots on which skill."""
