import numpy as np
import pandas as pd
import pytest

from firmstress.fitting.features import Ratios, Sectors
from tests.support import FEATURES, labelled_rows

ROWS = labelled_rows(firms=100)


def learn(name, rows=ROWS):
    return Ratios.learn(rows, FEATURES[FEATURES["feature"].isin([name, "log_sales"])], 0.01)


@pytest.mark.parametrize(("name", "worst"), [("roe", 0.01), ("assets_to_equity", 0.99)])
def test_a_ratio_over_negative_equity_is_the_worst_seen_not_the_median(name, worst):
    firms = pd.DataFrame({name: [np.nan, np.nan], "has_no_equity": [True, False]})
    assert list(learn(name).kept[0].imputed(firms)) == pytest.approx(
        list(ROWS[name].quantile([worst, 0.5]))
    )


def test_a_ratio_that_the_data_lacks_is_dropped_and_named():
    assert learn("roe", ROWS.assign(roe=np.nan)).notes == ["dropped as missing or constant: roe"]


def test_an_unseen_sector_is_the_average_of_the_others():
    sectors = Sectors.learn(ROWS["sector"], ROWS["is_default"])
    dummies = sectors.dummies(sectors.codes(pd.DataFrame({"sector": ["unseen"]})))
    assert list(dummies[0]) == pytest.approx(list(ROWS["sector"].value_counts(normalize=True)))
