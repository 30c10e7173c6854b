"""The API under its short names."""

import pkgutil
import subprocess
import sys

import firmstress
import firmstress_cli.api


def test_importing_the_package_loads_no_library_and_not_the_api():
    program = "import sys, firmstress; print(*sys.modules); firmstress.api.run"
    loaded = subprocess.check_output([sys.executable, "-c", program], text=True).split()
    assert not {"firmstress_cli", "numpy", "pydantic"}.intersection(loaded)


def test_the_package_offers_each_name_of_the_api_that_no_submodule_has():
    names = set(firmstress_cli.api.__all__)
    taken = names & {module.name for module in pkgutil.iter_modules(firmstress.__path__)}
    assert taken == {"backtest", "stress"}
    assert set(firmstress.__all__) == names - taken | {"api"} <= set(dir(firmstress))
    for name in names:
        home = firmstress.api if name in taken else firmstress
        assert getattr(home, name) is getattr(firmstress_cli.api, name)
    assert not hasattr(firmstress, "runs")
