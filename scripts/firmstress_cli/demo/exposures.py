"""Invented exposures to energy, wages and carbon, and a scenario that uses them.

They are of the size that real sectors have. The demo's history owes nothing to them.
"""

import pandas as pd

_COLUMNS = [
    "energy_cost_share",
    "energy_sales_share",
    "wage_share",
    "emissions_per_sales",  # As if the amounts were dollars.
    "cost_pass_through",
]
_TRAITS = {
    "agriculture": (0.05, 0, 0.20, 0.00080, 0.5),
    "mining": (0.08, 0.6, 0.15, 0.00090, 0.3),
    "manufacturing": (0.04, 0, 0.16, 0.00030, 0.7),
    "electricity": (0.25, 0, 0.10, 0.00250, 0.8),
    "construction": (0.02, 0, 0.28, 0.00005, 0.7),
    "commerce": (0.01, 0, 0.08, 0.00001, 0.8),
    "transportation": (0.18, 0, 0.26, 0.00060, 0.6),
    "hospitality": (0.05, 0, 0.30, 0.00004, 0.5),
    "restaurants": (0.03, 0, 0.32, 0.00003, 0.5),
    "information": (0.01, 0, 0.28, 0.00001, 0.5),
    "financial": (0.005, 0, 0.25, 0.00001, 0.5),
    "real_estate": (0.02, 0, 0.08, 0.00002, 0.5),
    "professional": (0.005, 0, 0.45, 0.00001, 0.6),
    "others": (0.02, 0, 0.42, 0.00003, 0.5),
}


def traits() -> pd.DataFrame:
    rows = pd.DataFrame(list(_TRAITS.values()), pd.Index(list(_TRAITS), name="sector"), _COLUMNS)
    return rows.reset_index()


def oil_shock(scenarios: pd.DataFrame) -> pd.DataFrame:
    """The baseline, with energy dearer by 60% and then by less."""
    baseline = scenarios[scenarios["scenario"] == "baseline"]
    return baseline.assign(scenario="oil_shock", energy_price=[160.0, 150.0, 130.0])
