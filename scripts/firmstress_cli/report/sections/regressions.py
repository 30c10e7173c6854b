"""The equations behind the simulation (Cuesta-Mora and Gómez, Table A1 and Figure A1)."""

from statistics import NormalDist

from firmstress_cli.report import charts
from firmstress_cli.report.blocks import Block, Chart, Column, Section, Skipped, Table, Text
from firmstress_cli.report.formats import count, decimal, figure
from firmstress_cli.report.labels import term_label
from firmstress_cli.report.language import N_, _, sentences
from firmstress_cli.report.marts import Marts, Row

_EQUATIONS = ("sales_growth", "cost_growth", "leverage")
_TITLE = N_("The regressions")
_RESPONSES = {
    "sales_to_gdp": N_("Response of sales to GDP growth"),
    "costs_to_sales": N_("Response of costs to sales growth"),
}
_Z_90 = NormalDist().inv_cdf(0.95)


def section(marts: Marts) -> Section:
    rows = marts.raw_rows("from marts.fct_regression_coefficient order by variable, term")
    if marts.rule_set == "empirical":
        return Section(_TITLE, [*_responses(marts), *([_coefficients(rows)] if rows else [])])
    blocks: list[Block] = []
    if rows:
        blocks += [
            Text(
                _(
                    "Three regressions on the firms' own history, those of Cuesta-Mora and Gómez, "
                    "carry a scenario into their statements: sales follow GDP, costs follow "
                    "sales, and leverage follows its own past and the credit cycle."
                )
            ),
            _slopes(marts, "sales_growth", "gdp_growth", _RESPONSES["sales_to_gdp"]),
            _slopes(marts, "cost_growth", "sales_growth", _RESPONSES["costs_to_sales"]),
            _coefficients(rows),
        ]
    if {row["equation"] for row in rows} != set(_EQUATIONS):
        reason = marts.notice("equation_not_fitted", _("Not every equation could be fitted."))
        blocks.append(Skipped(reason))
    return Section(_TITLE, blocks)


def _responses(marts: Marts) -> list[Block]:
    blocks: list[Block] = [
        Text(
            _(
                "A scenario reaches a firm's paths through two slopes: sales follow GDP, and "
                "costs follow sales. Each is learned from the firms' own history, and drawn "
                "toward a usual value where that history is short. The table has the regressions "
                "of Cuesta-Mora and Gómez, which only the accounting rules called published and "
                "refined use."
            )
        )
    ]
    for response, title in _RESPONSES.items():
        rows = marts.rows(
            """
            select
                segment,
                max(estimate) filter (breakdown = 'all') over ()
                + if(breakdown = 'all', 0, estimate) as slope
            from marts.fct_firm_response
            where response = ? and (breakdown != 'sector' or list_contains(?, segment))
            order by breakdown, estimate desc, segment
            """,
            response,
            marts.sectors,
        )
        spec = charts.bars(charts.number("slope", _("Points for one point"), ".2f"), "segment")
        blocks.append(
            Chart(_(title), spec, rows, sentences(_("By sector, and by size."), marts.sector_note))
        )
    return blocks


def _slopes(marts: Marts, equation: str, variable: str, title: str) -> Chart:
    rows = marts.rows(
        """
        select
            sector, estimate, estimate - $1 * std_error as low, estimate + $1 * std_error as high
        from marts.fct_regression_coefficient as fitted
        where
            equation = $2 and variable = $3
            and (fitted.sector is null or list_contains($4, fitted.sector))
        order by fitted.sector is null, estimate desc, term
        """,
        _Z_90,
        equation,
        variable,
        marts.sectors,
    )
    rows = [row | {"sector": row["sector"] or _("Pooled estimate")} for row in rows]
    spec = charts.intervals(
        charts.number("estimate", _("Points for one point of growth")), "sector", 0
    )
    note = _("With 90% intervals. Sectors with few firms take the pooled estimate.")
    return Chart(_(title), spec, rows, sentences(note, marts.sector_note))


def _coefficients(rows: list[Row]) -> Table:
    cells: dict[str, Row] = {}
    for row in rows:
        if row["sector"] is None:
            error = "" if row["std_error"] is None else f" ({figure(row['std_error'], '.4f')})"
            cell = figure(row["estimate"], ".4f") + error
            cells.setdefault(term_label(row["variable"]), {})[row["equation"]] = cell
    cells[_("Firm-years")] = {row["equation"]: count(row["observations"]) for row in rows}
    cells[_("R squared")] = {
        row["equation"]: decimal(row["r_squared"]) for row in rows if row["r_squared"] is not None
    }
    fitted = [name for name in _EQUATIONS if name in cells[_("Firm-years")]]
    return Table(
        _("Coefficients"),
        [Column("term", ""), *(Column(name, term_label(name), str) for name in fitted)],
        [{"term": term} | dict.fromkeys(fitted, "") | row for term, row in cells.items()],
        _(
            "Robust standard errors are in brackets. Where sectors have terms of their own, the "
            "pooled one is shown. R squared is the share of the variation that an equation "
            "explains."
        ),
    )
