"""The label window and the underwriting ratios, in a built warehouse."""

import pytest

from tests.support import query


def test_the_reduced_registry_gives_the_label_of_every_report_in_the_window(awkward):
    labels = query(
        awkward,
        """
        with plain as (
            select
                statement.firm_id, statement.year + 1 as year,
                bool_or(report.days_past_due >= 30) as is_late
            from raw.financials as statement
            join raw.credit_registry as report
                on statement.firm_id = report.firm_id
                and report.report_date between make_date(statement.year + 1, 7, 1)
                and make_date(statement.year + 2, 6, 30)
            where statement.year between 2004 and 2021
                and statement.firm_id not in (
                    select firm_id from raw.events where event_type = 'default'
                )
            group by all
        )
        select is_late, is_default_in_window
        from plain left join intermediate.int_window_label using (firm_id, year)
        """,
    )
    assert labels["is_late"].sum() > 100
    assert labels["is_default_in_window"].tolist() == labels["is_late"].tolist()


def test_the_underwriting_ratios_match_a_hand_calculation(awkward):
    expected = {
        "debt_to_equity": 300 / 400,
        "long_term_debt_to_capital": 200 / 600,
        "asset_growth_rate": 200 / 800,
        "sales_change_to_assets": 400 / 1000,
        "profit_growth_rate": 0,
        "quick_cover": 150 / 170,
        "receivables_turnover": 20,
    }
    row = query(awkward, "from fct_feature where firm_id = 'sound' and year = 2024").iloc[0]
    assert row[list(expected)].to_dict() == pytest.approx(expected)
