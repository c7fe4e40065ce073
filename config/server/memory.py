"""Keeping a long-running process small, and its pauses short."""

import ctypes
import gc
import platform

_MMAP_THRESHOLD, _ARENA_MAX = -3, -8  # from glibc's malloc.h


def return_freed_memory() -> None:
    """By default glibc gives each thread a heap of its own, and keeps each at the largest size it has had."""
    if platform.libc_ver()[0] == "glibc":
        libc = ctypes.CDLL(None)
        libc.mallopt(_ARENA_MAX, 1)
        libc.mallopt(_MMAP_THRESHOLD, 1024 * 1024)


def collect_garbage_seldom() -> None:
    """Call it once the code is loaded. Each full collection would walk all of that, while a page waits."""
    gc.collect()
    gc.freeze()
    gc.set_threshold(5_000)
