"""What a test needs from outside the project. Without it the test skips, or fails where CI requires everything."""

import os
import subprocess
import sys
from pathlib import Path

import pytest


def missing(what):
    if os.environ.get("STEPROSTER_REQUIRE_ALL"):
        pytest.fail(f"{what} is required")
    pytest.skip(f"needs {what}")


def benchmark_folder():
    """The folder that holds `best-known.csv`. STEPROSTER_BENCHMARKS names it or its parent."""
    if named := os.environ.get("STEPROSTER_BENCHMARKS"):
        for folder in (Path(named), Path(named) / "data"):
            if (folder / "best-known.csv").exists():
                return folder.resolve()
    return missing("the benchmark data (STEPROSTER_BENCHMARKS)")


def judge(name, *files):
    """Runs one of the independent judges that lie beside the data."""
    script = benchmark_folder().parent / "tools" / name
    return subprocess.run([sys.executable, "-B", script, *files], capture_output=True, text=True)
