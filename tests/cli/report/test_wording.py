import pytest

from firmstress_cli.report import formats, labels, sheets


@pytest.mark.parametrize(
    ("segment", "label"),
    [("real_estate", "Real estate"), ("all", "All firms"), ("=a_b", "=a_b"), ("R_D", "R_D")],
)
def test_only_codes_are_reworded(segment, label):
    assert labels.segment_label(segment) == label


def test_large_amounts_are_scaled_and_their_unit_named():
    shown, unit = formats.in_round_units(258_669_967)
    assert (shown(7_721_790_207), unit) == (
        "7,721.8",
        "Amounts are in millions of the inputs' unit.",
    )


@pytest.mark.parametrize(
    ("column", "is_fraction"),
    [
        ("debt_share_at_risk", True),
        ("value_at_risk_to_gdp", True),
        ("credit_to_gdp_pct", False),
        ("exposure_without_pd", False),
        ("policy_rate_pct", False),
    ],
)
def test_only_fractions_are_formatted_as_percentages(column, is_fraction):
    assert sheets.number_format(column, [0.5]).endswith("%") == is_fraction
