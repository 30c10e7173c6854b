"""Time a `firmstress` command, and follow its memory through its stages and dbt models."""

import re
import subprocess
import time
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime, timedelta
from pathlib import Path
from threading import Thread

import psutil

_GIGABYTE = 1e9
_STAGE = re.compile(r"(.+): done in ([\d.]+) s")
_MODEL = re.compile(r"(?m)^([\d:.]+) .* OK created \w+ \w+ model \w+\.(\w+) .* in ([\d.]+)s\]")


@dataclass(frozen=True)
class Step:
    name: str
    seconds: float
    gigabytes: float


@dataclass(frozen=True)
class Measurement:
    whole: Step
    stages: list[Step]
    models: list[Step]

    def print(self, slowest: int = 6) -> None:
        models = sorted(self.models, key=lambda step: -step.seconds)[:slowest]
        for indent, steps in ((0, [self.whole]), (2, self.stages), (4, models)):
            for step in steps:
                print(
                    f"{' ' * indent + step.name:<40}{step.seconds:8.1f} s{step.gigabytes:7.2f} GB",
                    flush=True,
                )


def measure(
    command: list[str], out: Path, environment: Mapping[str, str] | None = None
) -> Measurement:
    samples: list[tuple[float, float]] = []
    # The time of day matches dbt's log, but jumps ahead after the machine has been paused.
    started, stopwatch = time.time(), time.monotonic()
    with subprocess.Popen(
        command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True, env=environment
    ) as process:
        sampler = Thread(target=_sample, args=(psutil.Process(process.pid), samples))
        sampler.start()
        lines = [(time.time(), line) for line in process.stderr or ()]
    sampler.join()
    if process.returncode:
        raise RuntimeError("".join(line for _, line in lines))
    whole = Step(
        "whole command",
        time.monotonic() - stopwatch,
        max((size for _, size in samples), default=0) / _GIGABYTE,
    )

    def step(name: str, end: float, seconds: float) -> Step:
        used = (size for moment, size in samples if end - seconds - 0.1 <= moment <= end + 0.1)
        return Step(name, seconds, max(used, default=0) / _GIGABYTE)

    log = (out / ".firmstress/dbt/logs/dbt.log").read_text().rpartition("Running with dbt")[2]
    return Measurement(
        whole,
        [
            step(stage[1], moment, float(stage[2]))
            for moment, line in lines
            if (stage := _STAGE.match(line))
        ],
        [
            step(name, _moment(clock, started), float(seconds))
            for clock, name, seconds in _MODEL.findall(log)
        ],
    )


def _sample(process: psutil.Process, samples: list[tuple[float, float]]) -> None:
    try:
        while process.status() != psutil.STATUS_ZOMBIE:
            samples.append((time.time(), _resident(process)))
            time.sleep(0.1)
    except psutil.NoSuchProcess:
        return


def _resident(process: psutil.Process) -> int:
    """With that of the processes that it has started."""
    total: int = process.memory_info().rss
    for child in process.children(recursive=True):
        with suppress(psutil.NoSuchProcess):
            total += child.memory_info().rss
    return total


def _moment(clock: str, after: float) -> float:
    """dbt logs the time of day alone."""
    start = datetime.fromtimestamp(after)
    moment = datetime.combine(start.date(), datetime.strptime(clock, "%H:%M:%S.%f").time())
    return (moment + timedelta(days=moment < start)).timestamp()
