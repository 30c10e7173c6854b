import numpy as np
import pandas as pd

from firmstress.validation.stability import measure_stability, stability_index
from firmstress.validation.study import Study
from tests.support import FEATURES, labelled_rows, settings


def test_each_year_is_measured_against_the_earlier_years_of_its_own_segment():
    rows = labelled_rows(firms=60)
    rows.loc[::7, "roa"] = np.nan
    rows.loc[rows["year"].eq(2018) & rows["firm_id"].lt("0005"), "sector"] = "new"
    study = Study.of(rows, FEATURES.query("feature == 'roa'"), settings(walk_forward_years=2))
    measured = measure_stability(study, pd.DataFrame(columns=["model"])).to_pandas()

    expected = {
        (segment, year): stability_index(
            np.sort(own.loc[own["year"] < year, "roa"]),
            own.loc[own["year"] == year, "roa"],
        )
        for segment, own in [("all", rows), *rows.groupby("sector")]
        for year in (2017, 2018)
        if segment != "new"  # It has no earlier year.
    }
    assert measured.set_index(["segment", "year"])["psi"].to_dict() == expected
