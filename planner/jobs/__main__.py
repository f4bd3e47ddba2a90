"""What `planner.jobs.pool` starts."""

import sys

import django

from planner.collector import collect_seldom

collect_seldom()
django.setup()

from planner.jobs.worker import serve_jobs  # noqa: E402

serve_jobs(sys.argv[1])
