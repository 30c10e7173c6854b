"""Binomial and Jeffreys tests of each rating grade."""

import pyarrow as pa
from duckdb import DuckDBPyConnection

from firmstress.validation.grades import assess_grades
from firmstress_dbt.context import DbtContext


def model(dbt: DbtContext, session: DuckDBPyConnection) -> pa.Table:
    grades = dbt.ref("int_grade_outcome")
    return assess_grades(grades.df())
