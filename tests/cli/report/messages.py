"""Everything in the source that the report may have to translate."""

import ast
import json
import re
from typing import get_args

from jinja2 import Environment, nodes

from firmstress_cli import project
from firmstress_cli.inputs.cells.dates import DATE_ORDER
from firmstress_cli.inputs.cells.numbers import DECIMAL_MARK
from firmstress_cli.inputs.checks.run import SHARED_SUITES
from firmstress_cli.inputs.options import SectorScheme
from firmstress_cli.report import labels
from firmstress_cli.report.language import LOCALES

REPORT = LOCALES.parent
# Codes that are put together at run time, by the fixed part that the source shows.
_FAMILIES = {
    "sector_scheme_{}": [name for name in get_args(SectorScheme) if name != "auto"],
    "{}_chosen": [DATE_ORDER.setting, DECIMAL_MARK.setting],
    "{}_mixed": [DATE_ORDER.setting, DECIMAL_MARK.setting],
    "{}_kept": ["sector_shocks", "policies"],
    "provisions_{}": ["none", "some_loans", "lender"],
}
_PLACE_OF_CODE = {"Notice": 0, "add_notice": 2}


def _calls(folder, names):
    for path in sorted(folder.rglob("*.py")):
        source = path.read_text(encoding="utf-8")
        if any(f"{name}(" in source for name in names):
            for node in ast.walk(ast.parse(source)):
                if isinstance(node, ast.Call) and getattr(node.func, "id", None) in names:
                    yield node


def report_messages():
    firsts = (call.args[0] for call in _calls(REPORT, ("_", "N_")))
    messages = [first.value for first in firsts if isinstance(first, ast.Constant)]
    for path in sorted(REPORT.rglob("*.jinja")):
        for call in Environment().parse(path.read_text(encoding="utf-8")).find_all(nodes.Call):
            if getattr(call.node, "name", None) == "_" and isinstance(call.args[0], nodes.Const):
                messages.append(call.args[0].value)
    messages += [words for pair in labels.MACRO_VARIABLES.values() for words in pair]
    return list(dict.fromkeys(messages))


def notice_codes():
    """From SQL, from Python, and from the checks that warn or that a user may accept."""
    codes = set()
    for path in (project.ROOT / "dbt_project/models").rglob("*notice*.sql"):
        sql = path.read_text(encoding="utf-8")
        codes |= set(re.findall(r"'(\w+)' as code", sql))
        codes |= {f"{start}{{}}" for start in re.findall(r"'(\w+)' \|\| \S+ as code", sql)}
    for call in _calls(REPORT.parent, _PLACE_OF_CODE):
        code = call.args[_PLACE_OF_CODE[call.func.id]]
        if isinstance(code, ast.Constant):
            codes.add(code.value)
        elif isinstance(code, ast.JoinedStr):
            codes.add(
                "".join(p.value if isinstance(p, ast.Constant) else "{}" for p in code.values)
            )
    for path in (project.ROOT / "expectations").glob("*.json"):
        checks = json.loads(path.read_text(encoding="utf-8"))["expectations"]
        codes |= {
            check["meta"]["name"]
            for check in checks
            if path.stem in SHARED_SUITES or check["severity"] != "critical"
        }
    return {
        code.format(part) for code in codes for part in (_FAMILIES[code] if "{" in code else [""])
    }
