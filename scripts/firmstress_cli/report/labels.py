"""Words for the warehouse's codes. A code without an entry is shown with spaces for underscores."""

from firmstress_cli.inputs.sources import macro_variables

MODELS = {
    "altman_z": "Altman's Z-score",
    "bottom_up": "Bottom-up simulation",
    "cox": "Cox hazard",
    "logit_lasso": "Lasso logit",
    "logit_ridge": "Ridge logit",
    "monotone_xgboost": "Monotone XGBoost",
    "underwriting_boost": "Underwriting boosting",
    "woe_logit": "Scorecard",
    "woe_str": "Two-regime scorecard",
    "xgboost": "XGBoost",
}

MACRO_VARIABLES = {
    name: (meta["label"], meta.get("unit", "Percent" if name.endswith("_pct") else "Level"))
    for name, meta in macro_variables().items()
    if "label" in meta
}

RATIOS = {
    "sales_growth": "Sales growth",
    "interest_cover": "Interest cover",
    "roa": "Return on assets",
    "leverage": "Leverage",
}

TERMS = {
    **{name: label for name, (label, _) in MACRO_VARIABLES.items()},
    **RATIOS,
    "all": "All firms",
    "asset_growth": "Asset growth",
    "boost_all": "Boosting, all inputs",
    "boost_no_growth": "Boosting, without growth",
    "cost_growth": "Cost growth",
    "cross_effect": "Variables acting together",
    "debt_growth": "Debt growth",
    "default_status": "In default the year before",
    "earlier_growth_pct": "GDP growth of the two years before",
    "previous_policy_rate_pct": "Last year's policy rate",
    "stock_fall_pct": "Fall in the stock market",
    "equity_growth": "Equity growth",
    "gdp_growth": "Real GDP growth",
    "has_loss": "Made a loss",
    "has_no_assets": "No assets left",
    "has_no_equity": "No equity left",
    "has_no_sales": "No sales",
    "holdout": "Random holdout",
    "lag_cost_growth": "Last year's log cost growth",
    "lag_leverage": "Last year's debt over opening assets",
    "lag_log_assets": "Last year's log assets",
    "lag_roa": "Last year's profit over opening assets",
    "lag_sales_growth": "Last year's log sales growth",
    "lag_turnover": "Last year's sales over opening assets",
    "logit_all": "Logit, all inputs",
    "logit_core": "Logit, core inputs",
    "logit_no_growth": "Logit, without growth",
    "logit_no_size_or_industry": "Logit, without size or industry",
    "logit_selected": "Logit, selected inputs",
    "macro_overlay": "Macroeconomic conditions",
    "own_shocks": "Shocks of its own",
    "sales_growth_since_origin": "Sales growth since the start",
    "scaled_financial_costs": "Financial costs over starting assets",
    "scaled_financial_debt": "Financial debt over starting assets",
    "scaled_operating_profit": "Operating profit over starting assets",
    "walk_forward": "Walk-forward",
    "was_in_default": "In default the year before",
}

# A ratio's definition is its label, except where the definition is too long for an axis.
FEATURES = {
    "arcsinh_equity": "Size of equity",
    "current_cover": "Current assets over short-term obligations",
    "days_late": "Days past due",
    "distance_to_default": "Distance to default",
    "earlier_default_share": "Defaults in earlier years",
    "asset_growth_rate": "Asset growth rate",
    "cash_to_assets": "Cash over total assets",
    "effective_interest_rate": "Effective interest rate",
    "other_current_to_assets": "Other current assets over total assets",
    "pretax_roa": "Pre-tax return on assets",
    "profit_growth_rate": "Profit growth",
    "quick_cover": "Quick assets over short-term obligations",
    "quick_ratio": "Quick ratio",
    "working_capital_to_assets": "Working capital over total assets",
}


def in_words(code: str) -> str:
    words = code.replace("_", " ").replace(":", ": ") if code.islower() else code
    return words[:1].upper() + words[1:]


def model_label(model: str) -> str:
    return MODELS.get(model) or in_words(model)


def term_label(term: str) -> str:
    return TERMS.get(term) or in_words(term)


def segment_label(segment: str) -> str:
    """A user's own sector name is left as it was written."""
    if segment == "all":
        return TERMS[segment]
    return in_words(segment) if segment.isidentifier() else segment
