"""Finds steps outside the web process. The queue is a table; a pipe or Celery only tells workers to look at it."""
