"""Running commands against a fresh install, for their time and memory."""

import os
import statistics
import subprocess
import sys
import time
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import TypeAlias

import psutil

ROOT = Path(__file__).parents[1]
Command: TypeAlias = Sequence[str | Path | int]


class Bench:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.site = folder / "site-packages"
        # pip compiles the bytecode. The libraries are this environment's.
        install = [
            "install",
            "--quiet",
            "--no-deps",
            "--no-build-isolation",
            "--target",
            str(self.site),
            str(ROOT),
        ]
        subprocess.run([sys.executable, "-m", "pip", *install], check=True)
        self.environment = os.environ | {"PYTHONPATH": str(self.site)}

    def python(self, *arguments: str | Path | int) -> Command:
        return [sys.executable, *arguments]

    def bearing(self, *arguments: str | Path | int) -> Command:
        return self.python(self.site / "bin" / "bearing", *arguments)

    def output(self, command: Command) -> str:
        done = subprocess.run(
            list(map(str, command)), cwd=self.folder, env=self.environment, capture_output=True
        )
        # 1 is a verdict.
        if done.returncode not in (0, 1) or b"Traceback" in done.stderr:
            raise RuntimeError(done.stderr.decode())
        return done.stdout.decode()

    def seconds(self, *commands: Command, rounds: int = 1) -> list[float]:
        """Each command's median. They take turns, so that a busy spell falls on all of them."""
        times: list[list[float]] = [[] for _ in commands]
        for _ in range(rounds):
            for own, command in zip(times, commands, strict=True):
                start = time.perf_counter()
                self.output(command)
                own.append(time.perf_counter() - start)
        return [statistics.median(own) for own in times]

    def seconds_and_megabytes(self, command: Command) -> tuple[float, float]:
        """With the peak of the resident memory of all its processes together."""
        start, peak = time.perf_counter(), 0
        process = psutil.Popen(
            list(map(str, command)),
            cwd=self.folder,
            env=self.environment,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
        )
        while True:
            with suppress(psutil.NoSuchProcess):
                peak = max(
                    peak, sum(one.memory_info().rss for one in (process, *process.children(recursive=True)))
                )
            with suppress(psutil.TimeoutExpired):
                if process.wait(0.1) not in (0, 1):
                    raise RuntimeError(f"{command} failed")
                return time.perf_counter() - start, peak / 1e6
