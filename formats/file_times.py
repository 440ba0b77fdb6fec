"""When anything about a file last changed. Unlike its date, a copy does not bring this along."""

import os
import sys
from pathlib import Path

_READ_ATTRIBUTES, _SHARED_WITH_ALL, _OPEN_EXISTING = 0x80, 0x7, 3  # such a handle is in no other program's way
_TICKS_BEFORE_1970 = 116_444_736 * 10**9  # Windows counts steps of 100 ns from 1601


def touched_ns(path: Path, status: os.stat_result) -> int:
    """On Windows `st_ctime` is the time of creation, which stays old when a file is moved or written over."""
    return max(status.st_ctime_ns, _windows_change_time(path))


def _windows_change_time(path: Path) -> int:
    """0 where there is none, as on a FAT drive."""
    if sys.platform != "win32":
        return 0
    import ctypes
    from ctypes.wintypes import HANDLE

    kernel = ctypes.WinDLL("kernel32")
    kernel.CreateFileW.restype = HANDLE
    handle = HANDLE(kernel.CreateFileW(str(path), _READ_ATTRIBUTES, _SHARED_WITH_ALL, None, _OPEN_EXISTING, 0, None))
    if handle.value == HANDLE(-1).value:
        return 0
    basic_info = (ctypes.c_int64 * 5)()  # creation, access, write, change, attributes
    kernel.GetFileInformationByHandleEx(handle, 0, basic_info, ctypes.sizeof(basic_info))
    kernel.CloseHandle(handle)
    return max(0, (basic_info[3] - _TICKS_BEFORE_1970) * 100)
