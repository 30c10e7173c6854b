"""The firms, and the traits that each keeps for life. Row position is the firm's number."""

import numpy as np
import pandas as pd
from numpy.random import Generator
from scipy.special import expit, logit

from firmstress_cli.demo.macro import BASE_YEAR, FIRST_YEAR
from firmstress_cli.demo.sectors import SECTORS

FOUNDING_SHARE = 0.17  # of firms, which are there in the first year
TYPICAL_ASSETS = 6_000_000  # thousands of currency units, at base-year prices

_NAMES = ["Imaginary", "Fictional", "Invented", "Notional", "Pretend", "Mythical", "Fabled"]
_ANIMALS = ["Condor", "Tapir", "Toucan", "Jaguar", "Iguana", "Manatee", "Ocelot", "Sloth"]


def draw_population(firms: int, rng: Generator) -> pd.DataFrame:
    sector = _draw_sectors(firms, rng)
    # Log-normal with a Pareto tail: a few firms hold much of the economy.
    log_size = rng.normal(-0.5, 1.2, firms) + rng.exponential(0.6, firms).clip(max=5)
    uses_banks = rng.random(firms) < expit(1.5 + 0.4 * log_size)
    owes_abroad = rng.random(firms) < expit(-2.6 + 0.6 * log_size)
    usual_leverage = 0.75 * rng.beta(1.8, 3.4, firms)

    def around(centre: pd.Series | float, spread: float) -> np.ndarray:
        return np.asarray(centre * rng.lognormal(0, spread, firms))

    traits = {
        "entry_year": _draw_entry_years(firms, rng),
        "sector": [codes[i % len(codes)] for i, codes in enumerate(sector.codes)],
        "sector_number": sector.number,
        "gdp_sensitivity": sector.gdp_sensitivity,
        "commodity_sensitivity": 0.35 * (sector.name == "mining"),
        "cost_elasticity": sector.cost_elasticity,
        "lateness": sector.lateness,
        "real_assets": TYPICAL_ASSETS * np.exp(log_size),
        "volatility": around(0.17 * np.exp(-0.08 * log_size), 0.35),
        "usual_turnover": around(sector.turnover, 0.45),
        "usual_cost_ratio": (1 - sector.margin) ** rng.normal(0.8, 0.55, firms),
        "usual_leverage": usual_leverage,
        "usual_equity_ratio": (1 - usual_leverage) * rng.beta(4, 3, firms),
        "usual_cash_ratio": around(0.05, 0.8).clip(max=0.5),
        "fixed_share": expit(logit(sector.fixed_share) + rng.normal(0, 0.7, firms)),
        "receivables_share": rng.beta(5, 3.5, firms),
        "short_term_share": rng.beta(1.6, 1.8, firms),
        "foreign_share": owes_abroad * rng.beta(2, 4, firms),
        "spread": around(0.045 * np.exp(-0.12 * log_size), 0.3),
        "fee_rate": (rng.random(firms) < 0.6) * around(0.002, 0.7),
        "payout": (rng.random(firms) < 0.6) * rng.beta(2, 2.5, firms),
        "uses_banks": uses_banks,
        "is_listed": rng.random(firms) < expit(-4.2 + 0.9 * log_size),
        "loans": 1 + rng.poisson(2.1 * np.exp(0.25 * log_size)).clip(max=14),
    }
    return pd.DataFrame(_identities(firms, rng) | traits)


def _identities(firms: int, rng: Generator) -> dict[str, pd.Series]:
    number = pd.Series(np.arange(1, firms + 1)).astype("str")
    name, animal = (pd.Series(rng.choice(words, firms)) for words in (_NAMES, _ANIMALS))
    return {"firm_id": number.str.zfill(9), "firm_name": name + " " + animal + " " + number}


def _draw_sectors(firms: int, rng: Generator) -> pd.DataFrame:
    """One row of sector traits for each firm. Even the smallest economy has every sector."""
    sectors = pd.DataFrame(SECTORS.values()).assign(name=list(SECTORS))
    the_rest = rng.choice(len(sectors), firms - len(sectors), p=sectors.share)
    number = rng.permutation(np.concatenate([sectors.index, the_rest]))
    return sectors.iloc[number].reset_index(names="number")


def _draw_entry_years(firms: int, rng: Generator) -> np.ndarray:
    """Entrants are spread evenly, counting back from the base year so that it is never empty."""
    founders = round(FOUNDING_SHARE * firms)
    entrants = firms - founders
    years_back = np.arange(entrants) * (BASE_YEAR - FIRST_YEAR) // entrants
    return rng.permutation(np.concatenate([np.full(founders, FIRST_YEAR), BASE_YEAR - years_back]))
