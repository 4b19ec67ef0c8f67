"""Stopping kernels whose owner cannot be asked to."""

import os
import shutil
import signal
import sys
from contextlib import suppress
from pathlib import Path

# The file in a kernel's folder that holds its process id while it runs.
KERNEL_PID = "pid"


def clear_away(scratch: Path) -> None:
    """Kill the kernels of a worker, with whatever they started, and remove its folder."""
    for file in list(scratch.glob(f"*/{KERNEL_PID}")):
        with suppress(OSError, ValueError):
            pid = int(file.read_text())
            if sys.platform == "win32":
                os.kill(pid, signal.SIGTERM)
            else:
                os.killpg(pid, signal.SIGKILL)
    shutil.rmtree(scratch, ignore_errors=True)
