"""The settings that the statistics use. Each is declared here and nowhere else.

docs/settings.md says what they mean. The command adds those that only SQL or the reader uses.
"""

import json
from collections.abc import Mapping
from enum import StrEnum, auto
from typing import Annotated, Any, Literal, Protocol, Self, cast, get_args

from joblib import cpu_count
from pydantic import BaseModel, ConfigDict, Field, model_validator

from firmstress._channels import Channel

Share = Annotated[float, Field(ge=0, le=1)]
Count = Annotated[int, Field(ge=1)]
_Learnable = Literal["variable_rate_share", "tax_rate"]


class Reach(StrEnum):
    """The earliest step that reads a setting, and so what a new value makes stale."""

    FITS = auto()
    PROJECTION = auto()  # The fitted models are reused, and a backtest is dropped.
    RESULTS = auto()  # A backtest is kept too.


def setting(default: Any, reach: Reach = Reach.FITS, formerly: Any = None, **bounds: Any) -> Any:
    """`formerly` is the value that gives the method of warehouses built before it was a choice."""
    return Field(default, json_schema_extra={"reach": reach, "formerly": formerly}, **bounds)


class Relation(Protocol):
    def fetchall(self) -> list[tuple[Any, ...]]: ...


class Settings(BaseModel):
    """A run's assumptions, checked and frozen. docs/settings.md gives each one's meaning.

    Shares, rates and PDs are fractions, so 0.35 is 35%. A name that ends in `_pct` is in
    percentage points, and one in `_per_gdp` is in points for a point of GDP growth.
    `arcsinh_unit` is in the statements' unit. `method` supplies defaults, which given values
    override: `Settings(method="8d9e831", resampler="auto")`.
    """

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)

    seed: int = setting(1, ge=0, lt=2**31)
    effort: Literal["quick", "full"] = setting("quick")
    method: Literal["current", "859b245", "8d9e831"] = setting("current")
    threads: Count | None = setting(None, Reach.RESULTS)

    clip_share: float = setting(0.01, ge=0, lt=0.25)
    arcsinh_unit: float | None = setting(None, formerly=1.0, gt=0)
    min_regression_rows: Count = setting(50)
    min_regression_years: int = setting(3, ge=2)
    min_sector_rows: Count = setting(200)
    credit_gap_smoothing: float = setting(1562.5, gt=0)

    # A backtest replays every set of rules, whichever is chosen.
    accounting_rules: Literal["empirical", "published", "refined"] = setting(
        "empirical", Reach.RESULTS
    )
    draws: int | None = setting(None, Reach.PROJECTION, ge=10, le=1000)
    responses: Literal["learned", "assumed"] = setting("learned", formerly="assumed")
    # Filled in from what is set, as a stored run no longer shows that.
    responses_given: list[_Learnable] = setting([], Reach.PROJECTION)
    spread_per_gdp: float = setting(0.2, Reach.PROJECTION, formerly=0.0, ge=0, le=5)
    variable_rate_share: Share = setting(0.8, Reach.PROJECTION)
    tax_rate: float = setting(0.35, Reach.PROJECTION, ge=0, lt=1)
    max_interest_rate: float = setting(0.5, Reach.PROJECTION, gt=0)
    shareholder_support: Share = setting(1.0, Reach.PROJECTION)
    channels: list[Channel] = setting([], Reach.PROJECTION)  # Beside those that are built in.
    cost_elasticity: float = setting(0.8, Reach.PROJECTION, ge=0, le=2)
    cost_pass_through: Share = setting(0.5, Reach.PROJECTION)
    demand_elasticity: float = setting(0.5, Reach.PROJECTION, ge=0, le=10)
    rollover_rate: Share = setting(1.0, Reach.PROJECTION)
    cut_off_log_odds: float = setting(2.0, Reach.PROJECTION, ge=0, le=10)
    minimum_equity_share: float = setting(0.0, Reach.PROJECTION, ge=0, lt=1)
    abatement_cost: Share = setting(0.5, Reach.PROJECTION)

    models: list[str] | None = setting(None)
    test_share: float = setting(0.15, gt=0, le=0.4)
    tuning_share: float = setting(0.10, gt=0, le=0.4)
    smote_neighbours: Count = setting(5)
    resampler: Literal["auto", "library", "fast"] = setting("auto", formerly="fast")
    cv_folds: int = setting(5, ge=2, le=20)
    calibration_years: Count = setting(10)
    walk_forward_years: int = setting(7, ge=0)
    macro_overlay: bool = setting(True)
    macro_response: Literal["constrained", "unconstrained"] = setting(
        "constrained", formerly="unconstrained"
    )
    stock_return_per_gdp: float = setting(6.0, Reach.PROJECTION, ge=0, le=20)
    unemployment_per_gdp: float = setting(0.45, Reach.PROJECTION, ge=0, le=2)
    at_risk_pd: float | None = setting(None, Reach.PROJECTION, gt=0, lt=1)
    default_rate: float | None = setting(None, Reach.PROJECTION, gt=0, le=0.5)
    woe_method: Literal["published", "refined"] = setting("refined")
    cox_ties: Literal["breslow", "efron"] = setting("breslow")

    cycle_anchor: Literal["change", "level", "none"] = setting("change", Reach.PROJECTION)
    cycle_years_left_out: list[int] = setting([], Reach.PROJECTION)
    npl_outflow: float = setting(0.3, Reach.PROJECTION, gt=0, le=1)

    loss_confidence: float = setting(0.995, Reach.RESULTS, ge=0.5, le=0.9999)
    loss_draws: int = setting(5000, Reach.RESULTS, ge=100)

    gdp_shocks_pct: list[Annotated[float, Field(ge=-50, le=50)]] = setting(
        [0.0, -3.0, -6.0], Reach.RESULTS
    )
    rate_shocks_pct: list[Annotated[float, Field(ge=-100, le=100)]] = setting(
        [0.0, 3.0, 6.0], Reach.RESULTS
    )
    driver_shocks: dict[str, list[float]] = setting({}, Reach.RESULTS)

    @model_validator(mode="before")
    @classmethod
    def _with_defaults_of_method(cls, given: Any) -> Any:
        if not isinstance(given, Mapping):
            return given
        defaults: dict[str, Any] = {}
        if given.get("method") == "859b245":
            defaults = {"arcsinh_unit": 1.0, "responses": "assumed", "spread_per_gdp": 0.0}
        elif given.get("method") == "8d9e831":
            defaults = {**cls.former_values(), "accounting_rules": "refined"}
        values = {**defaults, **given}
        if values.get("responses") != "assumed":
            values.setdefault("responses_given", [n for n in get_args(_Learnable) if n in given])
        return values

    def _is_learned(self, name: _Learnable) -> bool:
        is_default = getattr(self, name) == type(self).model_fields[name].default
        return self.responses == "learned" and is_default and name not in self.responses_given

    @classmethod
    def from_relation(cls, relation: Relation) -> Self:
        """Read a row with a column for each setting, or with one cell that holds them as JSON."""
        (row,) = relation.fetchall()
        if len(row) == 1:
            return cls.from_stored(json.loads(row[0]))
        return cls.from_stored(dict(zip(cast(Any, relation).columns, row, strict=True)))

    @classmethod
    def from_stored(cls, stored: Mapping[str, Any]) -> Self:
        """What a run did not record, it made with the method from before that was a choice."""
        values = cls.former_values() | dict(stored)
        return cls.model_validate({name: values[name] for name in values.keys() & cls.model_fields})

    @classmethod
    def former_values(cls) -> dict[str, Any]:
        return {
            name: value for name, value in cls._declared("formerly").items() if value is not None
        }

    @classmethod
    def reaching(cls, *reaches: Reach) -> set[str]:
        return {name for name, reach in cls._declared("reach").items() if reach in reaches}

    @classmethod
    def _declared(cls, fact: str) -> dict[str, Any]:
        fields = cls.model_fields.items()
        return {name: cast(Any, field.json_schema_extra)[fact] for name, field in fields}

    @property
    def cores(self) -> int:
        """`threads`, or else all that this process may use."""
        return self.threads or int(cpu_count())
