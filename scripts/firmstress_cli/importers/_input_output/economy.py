"""Turn use and make tables into flows between industries, and each industry's exposures.

Each industry supplies its market share of a commodity to every buyer, and every buyer at home
imports the same share of it.
"""

from dataclasses import dataclass

import pandas as pd

from firmstress.errors import InputError
from firmstress_cli.importers._input_output import bea
from firmstress_cli.importers._input_output.industries import Industry, industry_of, is_industry
from firmstress_cli.importers.report import Place, Report, Table
from firmstress_cli.inputs.wording import quoted

# Oil and gas, utilities, and refined fuels. Coal cannot be told from other mining.
_EXTRACTED, _CONVERTED = "211", ("22", "324")
# The tables round each cell to a million dollars, and a total has about a hundred cells.
_TOLERANCE, _ROUNDING = 0.001, 10


@dataclass(frozen=True)
class Economy:
    """Amounts, by BEA's codes."""

    industries: dict[str, Industry]
    output: pd.Series
    # Domestic, from the row's industry to the column's.
    flows: pd.DataFrame
    # A column for each trait, holding the amount whose share of output it is.
    exposures: pd.DataFrame

    def table(self, groups: dict[str, str], heading: str) -> Table:
        """Final demand and value added are what is left of output, so the table balances."""
        flows = self.flows.groupby(groups).sum().T.groupby(groups).sum().T
        output = self.output.groupby(groups).sum()
        imports = self.exposures["import_share"].groupby(groups).sum()
        whole = flows.assign(final_demand=output - flows.sum(axis="columns"))
        whole.loc["imports"] = imports
        whole.loc["value_added"] = output - flows.sum() - imports
        return [
            {heading: seller, "customer": customer, "amount": float(amount)}
            for (seller, customer), amount in whole.round(2).stack().dropna().items()
            if amount
        ]

    def shares(self, codes: list[str]) -> dict[str, float]:
        return (self.exposures.loc[codes].sum() / self.output[codes].sum()).round(6).to_dict()


def build_economy(use: bea.Matrix, make: bea.Matrix, report: Report) -> Economy:
    codes = [code for code in use.names if is_industry(code)]
    _check(use, make, codes)
    made = make.amounts.loc[codes, codes]
    output, supply = make.amounts.loc[codes].sum(axis="columns"), made.sum()
    market_share = (made / supply).fillna(0)

    used = use.amounts.loc[codes, codes]
    for (commodity, buyer), amount in used.stack().loc[lambda cells: cells < 0].items():
        detail = f"the use of {commodity} by {buyer} is {amount:g}, and counts as value added"
        report.flag(Place(use.file), "negative_flow", detail)
    used = used.clip(lower=0)
    exports = use.amounts.loc[codes, bea.EXPORTS].clip(0, supply)
    # Imports are negative. The positive ones are duties and freight, earned at home.
    imports = (-use.amounts.loc[codes, bea.IMPORTS]).clip(lower=0)
    imported = used.mul((imports / (supply - exports + imports)).fillna(0), axis="index")
    noncomparable = use.amounts.reindex([bea.NONCOMPARABLE], fill_value=0)[codes].sum()

    energy = [code for code in (_EXTRACTED, *_CONVERTED) if code in codes]
    bought = used.loc[energy].sum()
    # Utilities and refiners add a margin to their fuel. If their whole price followed it, a cheap
    # year would ruin them.
    follows = [
        1 if code == _EXTRACTED else bought[code] / max(made.loc[code, code], bought[code], 1)
        for code in energy
    ]
    exposures = {
        "wage_share": use.amounts.loc[bea.WAGES, codes],
        "energy_cost_share": bought,
        "energy_sales_share": (made[energy] * follows).sum(axis="columns"),
        "export_share": market_share @ exports,
        "import_share": imported.sum() + noncomparable,
    }
    industries = {code: industry_of(code, use.names[code]) for code in codes}
    return Economy(industries, output, market_share @ (used - imported), pd.DataFrame(exposures))


def _check(use: bea.Matrix, make: bea.Matrix, codes: list[str]) -> None:
    made = [code for code in make.names if is_industry(code)]
    for matrix, side, present, needed in (
        (use, "column", use.amounts.columns, [*made, bea.EXPORTS, bea.IMPORTS]),
        (use, "row", use.amounts.index, [*codes, bea.WAGES]),
        (make, "column", make.amounts.columns, codes),
        (make, "row", make.amounts.index, codes),
    ):
        if lacking := [code for code in needed if code not in present]:
            raise InputError(f"{matrix.file} has no {side} for {lacking[0]}.\n{bea.AS_PUBLISHED}")
    for kind, in_use, in_make in (
        ("industry", use.amounts.sum(), make.amounts.sum(axis="columns")),
        ("commodity", use.amounts.sum(axis="columns"), make.amounts.sum()),
    ):
        for code in codes:
            if abs(in_use[code] - in_make[code]) > _ROUNDING + _TOLERANCE * in_make[code]:
                raise InputError(
                    f"The {kind} {quoted(use.names[code])} adds up to {in_use[code]:,.0f} in "
                    f"{use.file} and to {in_make[code]:,.0f} in {make.file}.\n{bea.AS_PUBLISHED}"
                )
