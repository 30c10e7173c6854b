"""What people do many times a day, by the release and by this code."""

import shutil
import subprocess
import time

import pandas as pd

from benchmarks.release import RELEASE, release_command, unpack_release
from benchmarks.workbench import COMMAND, Workbench, timed
from firmstress_cli import api

_DEMO_FIRMS, _FEW_FIRMS = 3000, 300


class _Pair:
    """The two programs, each with results of its own on one economy."""

    def __init__(self, bench: Workbench, firms: int) -> None:
        self.data, self.work = bench.economy(firms), bench.work / f"everyday_{firms}"
        shutil.rmtree(self.work, ignore_errors=True)
        self.release = release_command(unpack_release(self.work / "release_code"))

    def compare(self, what: str, *arguments: object, ours: tuple[str, ...] = ()) -> None:
        """OUT stands for each one's results. Ours goes first, with any flags of its own."""
        seconds = []
        for name, command, environment in (("now", COMMAND, None), ("release", *self.release)):
            words = [str(self.work / name if word == "OUT" else word) for word in arguments]
            words += ours if name == "now" else ()
            started = time.perf_counter()
            subprocess.run([*command, *words], env=environment, check=True, capture_output=True)
            seconds.append(time.perf_counter() - started)
        now, then = seconds
        print(f"{what}: {now:.1f} s, {RELEASE} {then:.1f} s, {now / then:.2f} of it.", flush=True)

    def one_more_scenario(self) -> None:
        adverse = pd.read_csv(self.data / "scenarios.csv").query("scenario == 'adverse'")
        adverse.assign(scenario="again").to_csv(file := self.work / "again.csv", index=False)
        self.compare(
            "A preview, against stress", "stress", file, "--out", "OUT", ours=("--preview",)
        )
        warehouse = api.Warehouse(self.work / "now")
        warehouse.preview(adverse)
        seconds, _ = timed(lambda: warehouse.preview(adverse.assign(gdp_growth_pct=-4)))
        print(f"A further path from Python: {seconds:.1f} s.", flush=True)


def on_the_demo(bench: Workbench) -> None:
    demo = _Pair(bench, _DEMO_FIRMS)
    demo.compare("check", "check", demo.data)
    demo.compare("run, with every model", "run", demo.data, "--out", "OUT")
    statements = pd.read_csv(demo.data / "financials.csv", dtype=str).query("year == '2023'")
    statements.head(2).to_csv(two := demo.work / "two.csv", index=False)
    demo.compare(
        "score, of two statements", "score", two, "--to", demo.work / "pds.csv", "--out", "OUT"
    )
    demo.one_more_scenario()

    few = _Pair(bench, _FEW_FIRMS)
    few.compare(
        "run, of 300 firms and no model", "run", few.data, "--set=models=[]", "--out", "OUT"
    )


def at_full_size(bench: Workbench) -> None:
    full = _Pair(bench, bench.firms)
    full.compare(
        "run, with one model", "run", full.data, "--models=monotone_xgboost", "--out", "OUT"
    )
    full.one_more_scenario()
