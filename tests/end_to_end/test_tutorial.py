"""The tutorial's commands, as they stand on its page."""

import shutil

from tests.end_to_end.conftest import follow, tutorial_steps
from tests.support import query


def test_the_tutorial_goes_from_its_first_run_to_ones_own_data(small_demo, tmp_path):
    folder = shutil.copytree(small_demo.parent, tmp_path / "tutorial", symlinks=True)
    questions, preview, published, checked = follow(tutorial_steps()[1], folder)
    assert "fct_firm_risk" in questions and "stressed_pd" in questions

    def slump(printed):
        return [line.split() for line in printed.splitlines() if line.startswith(" slump")]

    figures, intervals = slump(published)[:3], slump(published)[3:6]
    assert slump(preview)[:6] == figures + [row[:-2] for row in intervals]
    capital = query(folder / "results", "from rpt_system_capital where scenario = 'slump'")
    ratios = capital.query("is_projected").sort_values("year")["capital_ratio"]
    assert [row[2] for row in slump(preview)[6:]] == [f"{ratio:.2%}" for ratio in ratios]
    assert "slump" in set(query(folder / "results", "from dim_scenario")["scenario"])
    assert "The inputs can be used" in checked
