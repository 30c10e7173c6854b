"""Find each firm's twins: the earlier firm-years that were most like it."""

import numpy as np
import pandas as pd
import pyarrow as pa
import scipy
from scipy.special import ndtri

from firmstress.arrays import INTEGER, TEXT, Floats, Indices, by_firm_and_year, floats
from firmstress.settings import Settings
from firmstress.simulation.empirical.shape import over
from firmstress.workers import run_tasks

TWINS = 60  # Under `responses: assumed`.
_CLOSE_TWINS = 30
# Whether a firm stays able to pay turns on these, so they count for more than its other traits.
_WEIGHTS = {"size": 2.0, "cover": 2.0, "swing": 2.0}
# With fewer pairs of consecutive statements, the projection falls back to the refined rules.
FEWEST_PAIRS = 20
# Matching takes time in proportion to the pairs, and more of them hardly bring the twins closer.
_MOST_PAIRS = 60_000
_FIRMS_PER_TASK = 4000
# Far enough, in normal scores, that a firm with no debt gets twins with none while there are any.
_DEBTOR_DISTANCE = 5

_ACCOUNTS = (
    "total_liabilities", "financial_debt", "operating_profit", "net_profit", "market_value",
)  # fmt: skip
# All that matching reads of a statement.
MATCHED_ON = (
    "firm_id", "year", "total_assets", *_ACCOUNTS, "financial_costs", "has_financial_costs",
    "size_rank", "log_sales_growth", "gdp_growth", "inflation",
)  # fmt: skip

SCHEMA = pa.schema(
    {
        "origin_year": INTEGER,
        "firm_id": TEXT,
        "year": INTEGER,
        "position": INTEGER,
        "is_followed": pa.bool_(),
        "twins": pa.list_(INTEGER),
    }
)


def known_at(statements: pd.DataFrame, origin_year: int) -> pd.DataFrame:
    """Those up to the origin, by firm and year. A large panel is copied no more than it must be."""
    if statements["year"].max() > origin_year:
        statements = statements[statements["year"] <= origin_year]
    return by_firm_and_year(statements)


def is_followed(statements: pd.DataFrame) -> np.ndarray:
    """Whether the next row is the same firm's next year. Rows are sorted by firm and year."""
    firm, year = pd.factorize(statements["firm_id"])[0], statements["year"].to_numpy()
    is_usable = (statements["total_assets"] > 0) & statements["gdp_growth"].notna()
    is_pair = (firm[1:] == firm[:-1]) & (year[1:] == year[:-1] + 1)
    is_pair &= (statements["total_assets"] > 0).to_numpy()[:-1] & is_usable.to_numpy()[1:]
    return np.append(is_pair, False)[: len(statements)]


def match_twins(statements: pd.DataFrame, origin_year: int, settings: Settings) -> pa.Table:
    """The statements that paths can pass through, as of the origin, numbered by `position`.

    One that is followed by the firm's next leads there. Any other has twins, whose records go on.
    The table is empty where the panel is too short.
    """
    known = known_at(statements, origin_year)
    pairs = is_followed(known).sum()
    if pairs < FEWEST_PAIRS:
        return SCHEMA.empty_table()
    lottery = pd.util.hash_array(known["firm_id"].to_numpy(object)) / 2.0**64
    is_kept = ((lottery * pairs < _MOST_PAIRS) | (known["year"] == origin_year)).to_numpy()
    rows, is_close = known[is_kept], settings.responses == "learned"

    traits = _traits(rows, _swing(known)[is_kept] if is_close else None)
    has_next = is_followed(rows)
    starts, ends = np.flatnonzero(has_next), np.flatnonzero(~has_next)
    count = min(_CLOSE_TWINS if is_close else TWINS, len(starts) // 4)
    # Neighbours search the same candidates, so in turn they find them in the processor's cache.
    order = scipy.spatial.KDTree(traits[ends]).indices
    batches = np.array_split(traits[ends[order]], -(-len(ends) // _FIRMS_PER_TASK))
    found = run_tasks(_nearest, (traits[starts], count), batches, settings)
    nearest = np.concatenate(found)[np.argsort(order)]
    offsets = np.append(0, np.cumsum(~has_next * count))
    columns = [
        np.full(len(rows), origin_year),
        rows["firm_id"],
        rows["year"],
        np.arange(len(rows)),
        has_next,
        pa.ListArray.from_arrays(offsets, starts[nearest].ravel()),
    ]
    return pa.table(columns, names=SCHEMA.names).cast(SCHEMA)


def _swing(known: pd.DataFrame) -> Floats:
    """The mean size of the yearly changes in the firm's operating profit over assets, so far."""
    roa = over(floats(known["operating_profit"]), floats(known["total_assets"])).clip(-1, 1)
    firm = pd.factorize(known["firm_id"])[0]
    step = pd.Series(roa).groupby(firm).diff().abs()
    return floats(step.groupby(firm).cumsum() / step.notna().groupby(firm).cumsum())


def _traits(rows: pd.DataFrame, swing: Floats | None) -> Floats:
    """As normal scores, so that each counts alike and the tails stay apart. Unknown is average."""
    assets = floats(rows["total_assets"])
    traits = pd.DataFrame({name: over(floats(rows[name]), assets) for name in _ACCOUNTS}).assign(
        size=floats(rows["size_rank"]),
        interest=over(floats(rows["financial_costs"].where(rows["has_financial_costs"])), assets),
        growth=floats(rows["log_sales_growth"] - rows["inflation"].fillna(0)),
    )
    if swing is not None:
        cover = over(floats(traits["operating_profit"]), floats(traits.pop("interest")))
        traits = traits.assign(cover=cover, swing=swing)
    # Rounded, or the unit of the amounts would decide which equal ratios tie.
    scores = ndtri(floats((traits.round(10).rank() - 0.5) / traits.count()))
    if swing is not None:
        scores *= [_WEIGHTS.get(name, 1) for name in traits.columns]
    is_debtor = floats(rows["financial_debt"]) > 0
    return np.column_stack([np.nan_to_num(scores), _DEBTOR_DISTANCE * is_debtor])


def _nearest(shared: tuple[Floats, int], traits: Floats) -> Indices:
    candidates, count = shared
    return scipy.spatial.KDTree(candidates, leafsize=96).query(traits, count)[1]
