"""Whole commands, from files to the report."""

import shutil

import duckdb
import pandas as pd

from benchmarks.workbench import Workbench
from firmstress_cli.inputs.sql import literal
from firmstress_cli.warehouse.database import WAREHOUSE, open_published

REGISTRY_ROWS = 100_000_000


def demo(bench: Workbench) -> None:
    bench.fresh_run("demo").print()


def champion_only(bench: Workbench) -> None:
    bench.champion_run.print()


def every_model(bench: Workbench) -> None:
    data = bench.economy(bench.firms)
    full = bench.fresh_run("quick", data)
    full.print()
    print(f"The warehouse has {(bench.work / 'quick' / WAREHOUSE).stat().st_size / 1e6:,.0f} MB.")
    adverse = pd.read_csv(data / "scenarios.csv").query("scenario == 'adverse'")
    adverse.assign(scenario="again").to_csv(bench.work / "again.csv", index=False)
    stress = bench.command("quick", "stress", bench.work / "again.csv")
    share = stress.whole.seconds / full.whole.seconds
    print(f"`stress` with one more scenario takes {share:.2f} of that:")
    stress.print()


def ten_times(bench: Workbench) -> None:
    small = bench.champion_run.whole
    large = bench.fresh_run("scale", bench.economy(10 * bench.firms), "--models=monotone_xgboost")
    large.print()
    print(
        f"Ten times the firms take {large.whole.seconds / small.seconds:.1f} times as long, "
        f"and {large.whole.gigabytes / small.gigabytes:.1f} times the memory."
    )


def large_registry(bench: Workbench) -> None:
    """Each loan is repeated under new ids, in Parquet files partitioned by year."""
    source, data = bench.economy(bench.firms), bench.work / "large_registry"
    shutil.rmtree(data, ignore_errors=True)
    shutil.copytree(source, data, ignore=shutil.ignore_patterns("credit_registry*"))
    (registry,) = source.glob("credit_registry.*")
    with duckdb.connect(config={"preserve_insertion_order": False}) as connection:
        connection.execute(f"create table loans as from {literal(str(registry))}")
        rows = connection.sql("select count(*) from loans").fetchall()[0][0]
        copies = -(-REGISTRY_ROWS * bench.firms // 66_166 // rows)
        connection.execute(
            f"""
            copy (
                select
                    loans.* replace (loan_id || '-' || copy as loan_id),
                    year(report_date) as year
                from loans, range({copies}) as copies (copy)
            ) to {literal(str(data / "credit_registry"))} (format parquet, partition_by (year))
            """
        )
    print(f"A registry of {rows * copies:,} rows, with memory_limit at 2GB and no default models:")
    bench.fresh_run("registry", data, "--set=memory_limit=2GB", "--set=models=[]").print()

    labels = []
    for out in (bench.work / "registry", bench.champion_out):
        with open_published(out) as connection:
            labels.append(connection.sql("from fct_default_label order by all").df())
    is_same = labels[0].equals(labels[1])
    print(f"Its {len(labels[0]):,} labels equal those of the registry unrepeated: {is_same}")
