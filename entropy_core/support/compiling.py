"""How every kernel is compiled.

Kernels release the GIL so that threads can share the work; numba's own ``parallel=True`` can abort
a server when two users overlap. They allocate nothing, so reference counting is off (``_nrt``).
"""

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import Any, TypeVar, cast

import numba
import numpy as np

Kernel = TypeVar("Kernel", bound=Callable[..., Any])

MIXER = np.uint64(0x9E3779B97F4A7C15)
"""2⁶⁴ over the golden ratio, the usual factor to spread a key over the high bits of a hash."""

_OPTIONS: dict[str, Any] = {"nogil": True, "_nrt": False, "no_cfunc_wrapper": True}


def compiled(function: Kernel) -> Kernel:
    """Compile on first use, and keep the machine code on disk where that is possible."""
    try:
        kernel = numba.njit(cache=True, **_OPTIONS)(function)
    except RuntimeError:  # no folder is writable
        return cast(Kernel, numba.njit(**_OPTIONS)(function))
    with suppress(AttributeError):  # a later numba may lack these, and then only starts slower
        kernel._cache.load_overload = partial(
            _load, kernel._cache._load_overload, kernel._cache.load_overload
        )
    return cast(Kernel, kernel)


def _load(directly: Callable[..., Any], usually: Callable[..., Any], *what: Any) -> Any:
    """numba imports its whole compiler before it loads a kernel, which doubles a short run."""
    try:
        return directly(*what)
    except Exception:  # whatever went wrong, numba's own way knows what to do about it
        return usually(*what)


def inlined(function: Kernel) -> Kernel:
    """A kernel's helper. LLVM inlines it, which compiles far sooner than if numba does."""
    options = {"forceinline": True, "no_cpython_wrapper": True}
    return cast(Kernel, numba.njit(**options, **_OPTIONS)(function))
