import weakref

import pandas as pd

from firmstress_cli.inputs.checks.suites import read_suite
from firmstress_cli.inputs.checks.validator import Validator


def test_the_library_keeps_none_of_the_rows():
    suite, library = read_suite("lenders"), Validator()
    rows = pd.DataFrame({each["kwargs"]["column"]: [-9.0, 0, 9] for each in suite["expectations"]})
    library.validate(suite, rows)
    held = weakref.ref(rows)
    del rows
    library.close()
    assert held() is None
