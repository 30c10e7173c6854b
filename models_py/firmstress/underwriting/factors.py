"""The paper's ratios by factor, and the feature sets that it compares."""

SECTOR_RATE = "sector_rate"

FACTORS = {
    "profitability": ("net_margin", "operating_roa", "roe", "ebitda_to_assets"),
    "debt coverage": ("leverage", "debt_to_equity", "ebitda_interest_cover", "ebitda_to_debt"),
    "growth": ("asset_growth_rate", "sales_change_to_assets", "profit_growth_rate"),
    "leverage": ("assets_to_equity", "long_term_debt_to_capital"),
    "liquidity": ("current_cover", "quick_cover", "cash_to_assets"),
    "activity": ("sales_to_assets", "receivables_turnover", "inventory_turnover"),
    "size": ("log_assets", "arcsinh_equity"),
    "industry": (SECTOR_RATE,),
}
FACTOR_OF = {feature: factor for factor, features in FACTORS.items() for feature in features}

GROWTH = FACTORS["growth"]
SIZE_AND_INDUSTRY = ("log_assets", SECTOR_RATE)
CORE = (
    "arcsinh_equity",
    "ebitda_to_debt",
    "assets_to_equity",
    "operating_roa",
    "roe",
    "receivables_turnover",
)
PUBLISHED = CORE + SIZE_AND_INDUSTRY + GROWTH

# The paper's Logit-1 to Logit-4, then its GB-5 and GB-6.
LOGIT_SETS = {
    "logit_all": PUBLISHED,
    "logit_no_size_or_industry": CORE + GROWTH,
    "logit_no_growth": CORE + SIZE_AND_INDUSTRY,
    "logit_core": CORE,
}
BOOST_SETS = {"boost_all": PUBLISHED, "boost_no_growth": CORE + SIZE_AND_INDUSTRY}
