import pytest

from firmstress_cli.demo.economy import generate


@pytest.fixture(scope="session")
def demo_economy():
    return generate(firms=6000, seed=1)


@pytest.fixture(scope="session")
def demo_statements(demo_economy):
    """The financials with plain float amounts, and the totals that several tests need."""
    financials = demo_economy.tables["financials"]
    amounts = financials.select_dtypes("Int64").columns.difference(["year"])
    statements = financials.astype(dict.fromkeys(amounts, float))
    statements["debt"] = statements.short_term_debt + statements.long_term_debt
    return statements


@pytest.fixture(scope="session")
def demo_labels(demo_economy):
    """Labels worked out from the registry alone, as the warehouse does."""
    registry = demo_economy.tables["credit_registry"]
    firm_year = [registry.firm_id.astype("str"), registry.report_date.dt.year.rename("year")]
    is_default = registry.groupby(firm_year).days_past_due.max() >= 30
    return is_default.rename("is_default").reset_index()
