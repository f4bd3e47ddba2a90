"""How kernels are compiled, and where the compiled code is kept."""

import hashlib
import os
import re
import tempfile
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba.core.caching import _CacheLocator
from platformdirs import user_cache_path

F = TypeVar("F", bound=Callable[..., Any])


@cache
def cache_folder() -> Path:
    """numba notices edits only in a function's own file, so the folder is named after every file with a kernel."""
    digest = hashlib.sha256(f"{numba.__version__} {numba.config.BOUNDSCHECK}".encode())
    for path in sorted(Path(__file__).parent.glob("*.py")):
        source = path.read_bytes()
        if path.stem in ("jit", "points") or re.search(rb"^@(kernel|inner|inlined)\b", source, re.MULTILINE):
            digest.update(source)
    folder = Path(os.environ.get("STEPROSTER_CACHE") or user_cache_path("steproster")) / digest.hexdigest()[:16]
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError:
        return Path(tempfile.mkdtemp(prefix="steproster-kernels-"))
    return folder


class Locator(_CacheLocator):
    """Goes by the sources' content alone, so that a fresh checkout or install does not compile again."""

    def __init__(self, function: Callable[..., Any], source: str) -> None:
        self._py_file, self._line = source, function.__code__.co_firstlineno

    @classmethod
    def from_function(cls, function: Callable[..., Any], source: str) -> "Locator":
        return cls(function, source)

    def get_cache_path(self) -> str:
        return str(cache_folder())

    def get_source_stamp(self) -> str:
        return cache_folder().name

    def get_disambiguator(self) -> str:
        return str(self._line)


# No kernel allocates, so none counts references. Counting them would dwarf both the work and the time to compile.
_OPTIONS = {"_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}


def kernel(function: F) -> F:
    """Called from Python, and runs without the interpreter lock."""
    usual, numba.config.CACHE_LOCATOR_CLASSES = numba.config.CACHE_LOCATOR_CLASSES, f"{__name__}.Locator"
    try:
        return _compiled(function, cache=True, nogil=True)
    finally:
        numba.config.CACHE_LOCATOR_CLASSES = usual


def inner(function: F) -> F:
    """Called only from kernels."""
    return _compiled(function, no_cpython_wrapper=True)


def inlined(function: F) -> F:
    """An `inner` function so hot that passing it a tuple of arrays would show."""
    return _compiled(function, no_cpython_wrapper=True, forceinline=True)


def _compiled(function: F, **options: bool) -> F:
    """Integer arguments are widened, or numba would compile the function anew for each literal and each width."""
    dispatcher = numba.njit(**_OPTIONS, **options)(function)
    template = dispatcher.get_call_template

    def widened(arguments: tuple[Any, ...], keywords: Any) -> Any:
        return template(
            tuple(numba.int64 if isinstance(each, numba.types.Integer) else each for each in arguments), keywords
        )

    dispatcher.get_call_template = widened
    return cast(F, dispatcher)
