"""Measurements on public data. Each runs as `python -m benchmarks.<name> DATA_FOLDER` and prints Markdown."""
