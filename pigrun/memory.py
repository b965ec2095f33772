"""Memory settings for a process that runs nothing but pigrun. A user's own program is left as it is."""

import atexit
import contextlib
import ctypes
import gc
import os
import sys

# glibc's mallopt: one arena, no mapping for large blocks, and no trimming.
_MALLOC = {-8: 1, -4: 0, -1: 2**31 - 1}


def tune_memory() -> None:
    """Call it before the heavy imports."""
    gc.set_threshold(100_000)  # by default, collections take a fifth of the start-up
    atexit.register(gc.freeze)  # and the last one a second
    if sys.platform == "linux":
        # Large arrays come and go. Keeping their pages saves asking the system for each of them again.
        with contextlib.suppress(OSError, AttributeError):
            if all(ctypes.CDLL(None).mallopt(*setting) for setting in _MALLOC.items()):
                os.environ.setdefault("ARROW_DEFAULT_MEMORY_POOL", "system")
