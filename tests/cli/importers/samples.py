"""Invented files in each publisher's layout, and a way to import them."""

import csv

import pandas as pd
from openpyxl import Workbook
from typer.testing import CliRunner

from firmstress_cli.importers.commands import app

BALANCE = "Estado de situación financiera, corriente/no corriente"
INCOME = "Estado de resultado integral, resultado del periodo, por funcion de gasto"
LINES = {
    BALANCE: {
        "Assets": ("Total de activos", 1000),
        "Liabilities": ("Total pasivos", 600),
        "OtherCurrentFinancialLiabilities": ("Otros pasivos financieros corrientes", 100),
        "OtherNoncurrentFinancialLiabilities": ("Otros pasivos financieros no corrientes", 200),
    },
    INCOME: {
        "Revenue": ("Ingresos de actividades ordinarias", 900),
        "ProfitLossFromOperatingActivities": (
            "Ganancia (pérdida) por actividades de operación",
            90,
        ),
        "ProfitLoss": ("Ganancia (pérdida)", 40),
    },
}


def run_import(publisher, *arguments, out):
    words = [publisher, *map(str, arguments), "--out", str(out)]
    result = CliRunner().invoke(app, words, catch_exceptions=False)
    assert result.exit_code == 0, result.output
    return result.output


def read(out, name):
    return pd.read_csv(out / f"{name}.csv", dtype={"firm_id": str})


def reasons(out, publisher):
    return read(out, f"import_report_{publisher}")["reason"].value_counts().to_dict()


def filed(nit=800000001, cut_off="2022-12-31", period="Periodo Actual", **amounts):
    return nit, cut_off, period, amounts


def write_form(path, form, rows, entry="Plenas-Individuales", tagged=False, lines=None):
    lines = lines or LINES[form]
    labels = [f"{label} ({tag})" if tagged else label for tag, (label, _) in lines.items()]
    start = (
        ["Punto de Entrada", "Nombre Formulario"] if tagged else ["punto de entrada", "formulario"]
    )
    sector = "Clasificación Industrial Internacional Uniforme Versión 4 A.C (CIIU)"
    workbook = Workbook()
    workbook.active.append([*start, "NIT", "Fecha de Corte", sector, "Periodo", *labels])
    for nit, cut_off, period, amounts in rows:
        values = [amounts.get(tag, usual) for tag, (_, usual) in lines.items()]
        workbook.active.append([entry, form, nit, cut_off, "H4930 - Tuberías", period, *values])
    path.parent.mkdir(parents=True, exist_ok=True)
    workbook.save(path)
    return path


def write_export(folder, rows, **options):
    write_form(folder / "210030.xlsx", BALANCE, rows, **options)
    write_form(folder / "310030.xlsx", INCOME, rows, **options)
    return folder


def write_csv(path, header, rows):
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("w", newline="") as file:
        csv.writer(file).writerows([header, *rows])
    return path


US_HEADER = ["company_name", "status_label", "year", *(f"X{n}" for n in range(1, 19))]
US_ACCOUNTS = [50, 60, 5, 25, 10, 8, 15, 70, 100, 120.125, 30, 20, 40, 22, 12, 100, 65, 75]


def write_us(path, *rows, accounts=US_ACCOUNTS):
    return write_csv(path, US_HEADER, [[*row, *accounts] for row in rows])
