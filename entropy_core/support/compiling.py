"""How every kernel is compiled.

Kernels release the GIL so that threads can share the work; numba's own ``parallel=True`` can abort
a server when two users overlap. They allocate nothing, so reference counting is off (``_nrt``).
"""

from collections.abc import Callable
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
        return cast(Kernel, numba.njit(cache=True, **_OPTIONS)(function))
    except RuntimeError:  # no folder is writable
        return cast(Kernel, numba.njit(**_OPTIONS)(function))


def inlined(function: Kernel) -> Kernel:
    """Compile a kernel's helper into its callers, sparing hot loops the cost of a call."""
    return cast(Kernel, numba.njit(inline="always", **_OPTIONS)(function))
