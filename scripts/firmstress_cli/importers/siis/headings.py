"""The lines that are read from the forms, by XBRL tag or by Spanish label."""

import re

from firmstress_cli.inputs.cells.text import fold
from firmstress_cli.inputs.tables import Kind

# Each name has its XBRL tags and labels. A label is compared without case, accents or punctuation.
_FILING = {
    "entry_point": ("Punto de entrada",),
    "form": ("Formulario", "Nombre formulario", "Nombre del formulario"),
    "nit": ("NIT",),
    "firm_name": ("Razón social de la sociedad", "Razón social"),
    "cut_off": ("Fecha de corte", "Fecha corte"),
    "sector": ("CIIU", "Clasificación Industrial Internacional Uniforme Versión 4 A.C"),
    "period": ("Periodo",),
}

BALANCE_SHEET = {
    "total_assets": ("Assets", "Total de activos", "Total activos", "Activos totales"),
    "total_liabilities": ("Liabilities", "Total pasivos", "Total de pasivos", "Pasivos totales"),
    "equity": ("Equity", "Patrimonio total", "Total patrimonio", "Total de patrimonio"),
    "short_term_debt": ("OtherCurrentFinancialLiabilities", "Otros pasivos financieros corrientes"),
    "long_term_debt": (
        "OtherNoncurrentFinancialLiabilities",
        "Otros pasivos financieros no corrientes",
    ),
    "cash": ("CashAndCashEquivalents", "Efectivo y equivalentes al efectivo"),
    "short_term_investments": (
        "OtherCurrentFinancialAssets",
        "Otros activos financieros corrientes",
    ),
    "receivables": (
        "TradeAndOtherCurrentReceivables",
        "TradeAndOtherReceivables",
        "Cuentas comerciales por cobrar y otras cuentas por cobrar corrientes",
        "Cuentas comerciales por cobrar y otras cuentas por cobrar",
    ),
    "inventory": ("Inventories", "InventoriesTotal", "Inventarios corrientes", "Inventarios"),
    "current_assets": ("CurrentAssets", "Activos corrientes totales", "Total activos corrientes"),
    "tangible_fixed_assets": ("PropertyPlantAndEquipment", "Propiedades, planta y equipo"),
    "other_noncurrent_financial_assets": (
        "OtherNoncurrentFinancialAssets",
        "Otros activos financieros no corrientes",
    ),
    "payables": (
        "TradeAndOtherCurrentPayables",
        "TradeAndOtherPayables",
        "Cuentas por pagar comerciales y otras cuentas por pagar corrientes",
        "Cuentas por pagar comerciales y otras cuentas por pagar",
        "Cuentas comerciales por pagar y otras cuentas por pagar corrientes",
        "Cuentas comerciales por pagar y otras cuentas por pagar",
    ),
    "accrued_payroll": (
        "CurrentProvisionsForEmployeeBenefits",
        "Provisiones corrientes por beneficios a los empleados",
    ),
    "other_current_liabilities": (
        "OtherCurrentNonfinancialLiabilities",
        "Otros pasivos no financieros corrientes",
    ),
    "current_liabilities": (
        "CurrentLiabilities",
        "Pasivos corrientes totales",
        "Total pasivos corrientes",
    ),
    "issued_capital": ("IssuedCapital", "Capital emitido"),
    "retained_earnings": ("RetainedEarnings", "Ganancias acumuladas"),
}

# Lines that stand in for debt, and are not columns of financials.
OTHER_DEBT = {
    "current_loans": ("ShorttermBorrowings", "Préstamos corrientes"),
    "current_part_of_loans": (
        "CurrentPortionOfLongtermBorrowings",
        "Parte corriente de préstamos no corrientes",
    ),
    "noncurrent_loans": ("LongtermBorrowings", "Parte no corriente de préstamos no corrientes"),
    "undivided_debt": ("OtherFinancialLiabilities", "Otros pasivos financieros"),
}

INCOME_STATEMENT = {
    "sales": ("Revenue", "Ingresos de actividades ordinarias"),
    "other_operating_income": ("OtherIncome", "Otros ingresos"),
    "other_operating_gains": ("OtherGainsLosses", "Otras ganancias (pérdidas)"),
    "operating_profit": (
        "ProfitLossFromOperatingActivities",
        "Ganancia (pérdida) por actividades de operación",
    ),
    "financial_income": ("FinanceIncome", "Ingresos financieros"),
    "financial_costs": ("FinanceCosts", "Costos financieros", "Gastos financieros"),
    "profit_before_tax": ("ProfitLossBeforeTax", "Ganancia (pérdida), antes de impuestos"),
    "taxes": (
        "IncomeTaxExpenseContinuingOperations",
        "Ingreso (gasto) por impuestos",
        "Gasto (ingreso) por impuestos",
        "Gasto (ingreso) por impuestos, operaciones continuadas",
    ),
    "net_profit": ("ProfitLoss", "Ganancia (pérdida)"),
}

_AMOUNTS = BALANCE_SHEET | OTHER_DEBT | INCOME_STATEMENT
SPELLINGS = _FILING | _AMOUNTS
FILING_KINDS = dict.fromkeys(_FILING, Kind.TEXT) | {"nit": Kind.ID, "cut_off": Kind.DATE}
KINDS = FILING_KINDS | dict.fromkeys(_AMOUNTS, Kind.AMOUNT)

_NAMES = {fold(spelling): name for name, spellings in SPELLINGS.items() for spelling in spellings}
_TAGGED = re.compile(r"(?P<label>.*)\((?P<tag>\w+)\)")


def name_of(heading: str) -> str | None:
    """What a heading stands for. A tag outranks its label, which varies between forms."""
    readings = [heading]
    if tagged := _TAGGED.fullmatch(heading):
        readings += [tagged["tag"], tagged["label"]]
    return next((_NAMES[key] for key in map(fold, readings) if key in _NAMES), None)
