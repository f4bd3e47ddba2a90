"""Sets Python's cycle collector, which stops every thread while it runs."""

import gc


def collect_seldom() -> None:
    """A large roster is millions of small objects without cycles, which the usual threshold scans again and again."""
    gc.set_threshold(50_000)


def collect_briefly() -> None:
    """For a process that has started up and must now answer at once. What it has loaded so far is never scanned."""
    gc.collect()
    gc.freeze()
    gc.set_threshold(8_000, 4, 100)
