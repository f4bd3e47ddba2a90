"""What is stored, in the shapes that docs/api.md gives, with names filled in. Callers check access first."""
