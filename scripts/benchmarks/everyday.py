"""What people do many times a day, by the release and by this code."""

import compileall
import os
import shutil
import subprocess
import time
from collections.abc import Sequence
from functools import partial
from pathlib import Path
from statistics import median

import pandas as pd

from benchmarks.measurement import measure
from benchmarks.release import RELEASE, release_command, unpack_release
from benchmarks.workbench import COMMAND, Workbench, timed
from firmstress_cli import api
from firmstress_cli.warehouse.database import WAREHOUSE

_DEMO_FIRMS, _FEW_FIRMS = 3000, 300
_TURNS = 3  # The two programs alternate, as a shared host's speed drifts.


class _Pair:
    """The two programs, each with results of its own on one economy."""

    def __init__(self, bench: Workbench, firms: int) -> None:
        self.data, self.work = bench.economy(firms), bench.work / f"everyday_{firms}"
        shutil.rmtree(self.work, ignore_errors=True)
        self.ours, self.theirs = self.work / "now", self.work / "release"
        self.release, self.environment = release_command(unpack_release(self.work / "code"))
        compileall.compile_dir(self.work / "code", quiet=2)  # As an installation would.

    def compare(self, what: str, *arguments: object, turns: int = _TURNS) -> None:
        """The median of each one's turns. OUT stands for its results."""
        now, then = [], []
        for _ in range(turns):
            now.append(_seconds(COMMAND, arguments, self.ours))
            then.append(_seconds(self.release, arguments, self.theirs, self.environment))
        _print(what, median(now), median(then))

    def compare_sizes(self) -> None:
        now, then = ((out / WAREHOUSE).stat().st_size / 1e6 for out in (self.ours, self.theirs))
        _print("The warehouse", now, then, unit="MB")

    def one_more_scenario(self) -> None:
        adverse = pd.read_csv(self.data / "scenarios.csv").query("scenario == 'adverse'")
        adverse.assign(scenario="again").to_csv(file := self.work / "again.csv", index=False)
        self.compare("A preview", "stress", file, "--out", "OUT", "--preview")
        warehouse = api.Warehouse(self.ours)
        warehouse.preview(adverse)
        paths = (adverse.assign(gdp_growth_pct=-4 - turn) for turn in range(_TURNS))
        seconds = [timed(partial(warehouse.preview, path))[0] for path in paths]
        print(
            f"A further path from Python: {median(seconds):.1f} s, and at most {max(seconds):.1f}.",
            flush=True,
        )


def on_the_demo(bench: Workbench) -> None:
    """With a cache of its own, which the first run has to fill."""
    demo, few = _Pair(bench, _DEMO_FIRMS), _Pair(bench, _FEW_FIRMS)
    os.environ["FIRMSTRESS_CACHE"] = str(few.work / "cache")
    line = ["run", few.data, "--set=models=[]", "--out", "OUT"]
    few.compare("The first run after installing, of 300 firms and no model", *line, turns=1)
    few.compare("Any later one", *line)

    demo.compare("check", "check", demo.data)
    demo.compare("run, with every model", "run", demo.data, "--out", "OUT", turns=1)
    demo.compare_sizes()
    statements = pd.read_csv(demo.data / "financials.csv", dtype=str).query("year == '2023'")
    statements.head(2).to_csv(two := demo.work / "two.csv", index=False)
    demo.compare(
        "score, of two statements", "score", two, "--to", demo.work / "pds.csv", "--out", "OUT"
    )
    demo.one_more_scenario()


def at_full_size(bench: Workbench) -> None:
    full, now, then = _Pair(bench, bench.firms), [], []
    line = ["run", str(full.data), "--models=monotone_xgboost"]
    for _ in range(bench.turns):
        for out in (full.ours, full.theirs):
            shutil.rmtree(out, ignore_errors=True)
        now.append(measure([*COMMAND, *line, f"--out={full.ours}"], full.ours))
        theirs = [*full.release, *line, f"--out={full.theirs}"]
        then.append(measure(theirs, full.theirs, full.environment))
        _print("One turn", now[-1].whole.seconds, then[-1].whole.seconds)
    for name, runs in (("This code", now), (f"Release {RELEASE}", then)):
        print(f"{name}, in its last turn:")
        runs[-1].print(slowest=12)
    ours, released = (median(run.whole.seconds for run in runs) for runs in (now, then))
    _print("run, with one model", ours, released)
    full.compare_sizes()
    full.one_more_scenario()


def _seconds(
    command: list[str],
    arguments: Sequence[object],
    out: Path,
    environment: dict[str, str] | None = None,
) -> float:
    if arguments[0] == "run":  # Or it would reuse the last turn's work.
        shutil.rmtree(out, ignore_errors=True)
    words = [str(out if word == "OUT" else word) for word in arguments]
    started = time.perf_counter()
    subprocess.run([*command, *words], env=environment, check=True, capture_output=True)
    return time.perf_counter() - started


def _print(what: str, now: float, then: float, unit: str = "s") -> None:
    released = f"{RELEASE} {then:.1f} {unit}"
    print(f"{what}: {now:.1f} {unit}, {released}, {now / then:.2f} of it.", flush=True)
