"""Build input_output and sector_traits from whichever of the files are given."""

from dataclasses import dataclass

from firmstress.errors import InputError
from firmstress_cli.importers._amounts import require_positive, significant, unit_notice
from firmstress_cli.importers._input_output import bea, epa, traits
from firmstress_cli.importers._input_output.economy import Economy, build_economy
from firmstress_cli.importers._input_output.industries import sector_of
from firmstress_cli.importers.macro.cells import find
from firmstress_cli.importers.reading import Reader
from firmstress_cli.importers.report import Report, Table
from firmstress_cli.inputs.cells.text import fold
from firmstress_cli.inputs.wording import listed

_EMISSIONS = "supply_chain_emissions_per_sales"
# An industry is flagged if it emits this many times what its sector's row gives it.
_HEAVY = 3


@dataclass(frozen=True)
class Request:
    is_detailed: bool
    dollars_per_unit: float
    electricity_factor: float | None
    only: str | None

    def __post_init__(self) -> None:
        require_positive("--dollars-per-unit", self.dollars_per_unit)
        require_positive("--electricity-factor", self.electricity_factor)


def import_input_output(reader: Reader, request: Request) -> dict[str, Table]:
    report, heading = reader.report, "naics" if request.is_detailed else "sector"
    economy, by_code = _read(reader)
    tables = {}
    if economy:
        groups = {
            code: industry.label if request.is_detailed else industry.sector
            for code, industry in economy.industries.items()
        }
        tables["input_output"] = economy.table(groups, heading)
        report.notices.append(
            "The flows and shares are those of the United States. Every buyer is taken to import "
            "the same share of a commodity. Energy is oil and gas, utilities and refined fuels, "
            "without coal. Utilities' and refiners' prices follow it only as far as their own "
            "energy bills do. No commodity shares are written, since oil counts as energy."
        )
    if request.only == "input_output":
        if not economy:
            raise InputError(f"input_output needs BEA's tables.\n{bea.AS_PUBLISHED}")
        return tables

    factors = _with_power(by_code, request, report) if by_code else None
    rows = traits.of_sectors(economy, factors)
    industries = traits.of_industries(economy, factors)
    if factors:
        _report_factors(factors, [*rows, *industries], economy, request, report)
    if request.is_detailed:
        rows += industries
    tables["sector_traits"] = _traits_table(rows, heading, request.dollars_per_unit)
    return {name: table for name, table in tables.items() if request.only in (None, name)}


def _read(reader: Reader) -> tuple[Economy | None, dict[str, epa.Factor]]:
    def is_heading(text: str) -> bool:
        return fold(text) in (bea.USE, bea.MAKE) or bool(bea.code_of(text) or epa.name_of(text))

    files: dict[str, str] = {}
    matrices, factors = {}, {}
    for sheet in reader.sheets(is_heading):
        if label := find(sheet, (bea.USE, bea.MAKE)):
            kind = "use table" if fold(label.heading) == bea.USE else "make table"
            matrices[kind] = bea.read_matrix(sheet)
        elif any("supplychainemission" in fold(heading) for heading in sheet.headings):
            kind, factors = "table of factors", epa.read_factors(sheet)
        else:
            detail = "it is not BEA's use or make table, nor the EPA's factors"
            reader.report.skip_file(sheet.name, "other_table", detail)
            continue
        if files.setdefault(kind, sheet.name) != sheet.name:
            raise InputError(f"{files[kind]} and {sheet.name} are each a {kind}.\nGive only one.")
    if not files:
        raise InputError(
            "No file is BEA's use or make table, or the EPA's supply chain factors.\n"
            "Give BEA's two summary tables, the EPA's file by NAICS code, or all three."
        )
    if len(matrices) == 1:
        (kind,) = matrices
        raise InputError(f"{files[kind]} is a {kind}, without its pair.\n{bea.AS_PUBLISHED}")
    if not matrices:
        return None, factors
    return build_economy(matrices["use table"], matrices["make table"], reader.report), factors


def _with_power(by_code: dict[str, epa.Factor], request: Request, report: Report) -> epa.Factors:
    own = [each.kg_per_dollar for code, each in by_code.items() if code.startswith(epa.POWER)]
    if request.electricity_factor:
        power, ground = request.electricity_factor, "as --electricity-factor says"
    elif own:
        power, ground = sum(own) / len(own), "the mean of the file's factors for it"
    else:
        power = epa.ASSUMED_POWER_FACTOR
        ground = (
            "which is our assumption for the United States: the EPA's file has no factor for it. "
            "Give your own as --electricity-factor"
        )
    report.notices.append(
        f"Electric power (NAICS {epa.POWER}), and utilities as a whole, emit {power:g} kg of CO2e "
        f"for a dollar of sales, {ground}."
    )
    return epa.Factors(by_code, power)


def _report_factors(
    factors: epa.Factors,
    rows: list[traits.Traits],
    economy: Economy | None,
    request: Request,
    report: Report,
) -> None:
    years = ", ".join(sorted({each.dollar_year for each in factors.by_code.values()}))
    weights = "BEA's industries by output, and the codes in each" if economy else "its codes"
    report.notices += [
        unit_notice(_EMISSIONS, request.dollars_per_unit),
        f"The factors are without margins, for a dollar of {years} at purchasers' prices. They "
        f"leave out the burning of fuel that a firm sells. A sector weighs {weights} equally.",
    ]
    given = {row.label: row.kg_per_dollar for row in rows}
    if lacking := [label for label, factor in given.items() if factor is None]:
        report.notices.append(f"The EPA's file has no factor for {listed(lacking)}.")
    if request.is_detailed:
        return
    heavy = []
    for code, each in sorted(factors.by_code.items(), key=lambda item: -item[1].kg_per_dollar):
        if (mean := given[sector_of(code)]) and each.kg_per_dollar > _HEAVY * mean:
            heavy.append(each.title)
            detail = f"{each.title} emits {each.kg_per_dollar:g} kg a dollar, and gets {mean:.3g}"
            report.flag(each.place, "heavier_than_its_sector", detail)
    if heavy:
        report.notices.append(
            f"Some industries emit over {_HEAVY} times their sector's factor: {listed(heavy, 3)}. "
            "If your firms have NAICS codes, give --detail."
        )


def _traits_table(rows: list[traits.Traits], heading: str, dollars_per_unit: float) -> Table:
    table: Table = [{heading: row.label, **row.shares} for row in rows]
    for cells, row in zip(table, rows, strict=True):
        if row.kg_per_dollar is not None:
            cells[_EMISSIONS] = significant(row.kg_per_dollar / 1000 * dollars_per_unit)
    columns = dict.fromkeys(name for cells in table for name in cells)
    return [columns | cells for cells in table]
