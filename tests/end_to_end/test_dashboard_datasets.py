"""The dashboard's SQL against the marts, without Superset. tests/dashboard opens the real thing."""

import pytest
import yaml

from firmstress_cli.project import ROOT
from firmstress_cli.warehouse.database import open_published

pytestmark = pytest.mark.xdist_group("questions")

DATASETS = {
    path.stem: yaml.safe_load(path.read_text())
    for path in sorted((ROOT / "scripts/dashboard/assets/datasets/firmstress").iterdir())
}


@pytest.fixture(scope="module")
def select(awkward):
    def select(dataset, expressions, where="true"):
        query = f"select {', '.join(expressions)} from ({dataset['sql']}) where {where}"
        return connection.execute(query).fetchall()

    with open_published(awkward) as connection:
        yield select


def metrics(dataset):
    return [metric["expression"] for metric in dataset["metrics"]]


@pytest.mark.parametrize("name", DATASETS)
def test_every_column_and_metric_can_be_read(select, name):
    dataset = DATASETS[name]
    columns = [column.get("expression", column["column_name"]) for column in dataset["columns"]]
    counts = [f"count({column})" for column in columns]
    (row,) = select(dataset, counts + metrics(dataset))
    assert all(row[: len(counts)])


@pytest.mark.parametrize(
    ("name", "mixed", "narrowed"),
    [
        ("firms_under_stress", "year = '2024'", "scenario = 'adverse' and firm_id = 'sound'"),
        ("firms_under_stress", "scenario = 'adverse'", "year = '2024' and firm_id = 'sound'"),
        ("loans_under_stress", "year = '2024'", "scenario = 'adverse'"),
        ("lender_capital", "year = '2024' and scenario = 'adverse'", "lender_id like 'Banco%'"),
        ("economy", "year = '2024'", "scenario = 'adverse'"),
    ],
)
def test_a_metric_is_empty_over_rows_that_must_not_be_added(select, name, mixed, narrowed):
    dataset = DATASETS[name]
    assert set(select(dataset, metrics(dataset), mixed)[0]) == {None}
    assert None not in select(dataset, metrics(dataset), f"{mixed} and {narrowed}")[0]
