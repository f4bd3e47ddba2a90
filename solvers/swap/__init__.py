"""Two people exchange days."""
