"""What the parts of the benchmark share: data, timed commands, and calls to the peers."""

import json
import shutil
import subprocess
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any, TypeVar

import numpy as np

from benchmarks.measurement import Measurement, measure
from firmstress.validation.study import Study
from firmstress_cli.configuration import resolve_settings
from firmstress_cli.warehouse.database import WAREHOUSE, open_published

COMMAND = [sys.executable, "-m", "firmstress_cli"]
Result = TypeVar("Result")


@dataclass
class Workbench:
    work: Path
    peers: Path
    firms: int
    folds: int
    turns: int

    def economy(self, firms: int, seed: int = 1) -> Path:
        data = self.work / f"economy_{firms}_{seed}"
        if not (data / "firmstress.yml").exists():
            options = [f"--firms={firms}", f"--seed={seed}"]
            subprocess.run([*COMMAND, "demo-data", str(data), *options], check=True)
        return data

    def fresh_run(self, name: str, *arguments: object) -> Measurement:
        shutil.rmtree(self.work / name, ignore_errors=True)
        return self.command(name, "run", *arguments)

    def command(self, name: str, *arguments: object) -> Measurement:
        return measure(
            [*COMMAND, *map(str, arguments), f"--out={self.work / name}"], self.work / name
        )

    @cached_property
    def champion_run(self) -> Measurement:
        return self.fresh_run(
            f"champion_{self.firms}", self.economy(self.firms), "--models=monotone_xgboost"
        )

    @property
    def champion_out(self) -> Path:
        """That run's results, which parts that do not time it may take from an earlier call."""
        if not (self.work / f"champion_{self.firms}" / WAREHOUSE).exists():
            _ = self.champion_run
        return self.work / f"champion_{self.firms}"

    @cached_property
    def study(self) -> Study:
        """The training rows at full effort, without walk-forward windows."""
        with open_published(self.champion_out) as connection:
            rows = connection.table("intermediate.int_training_row").df()
            features = connection.table("seeds.feature_catalogue").df()
        return Study.of(
            rows, features, resolve_settings(("bench", {"effort": "full", "walk_forward_years": 0}))
        )

    def peer(self, name: str, **arrays: Any) -> dict[str, Any]:
        """Run a function of peers.py in the peers' environment."""
        np.savez(self.work / "peer_input.npz", **arrays)
        command = [
            str(self.peers),
            str(Path(__file__).with_name("peers.py")),
            name,
            str(self.work / "peer_input.npz"),
        ]
        return json.loads(
            subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout.splitlines()[-1]
        )


def timed(work: Callable[[], Result]) -> tuple[float, Result]:
    started = time.perf_counter()
    result = work()
    return time.perf_counter() - started, result


def print_ratio(what: str, ours: float, peer: str, theirs: float, remark: str = "") -> None:
    print(
        f"{what}: {ours:,.2f} s, {peer} {theirs:,.1f} s, "
        f"{theirs / ours:,.1f} times faster. {remark}",
        flush=True,
    )
