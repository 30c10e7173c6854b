"""A scorecard and its calibration as one query in plain SQL."""

from firmstress.fitting.calibration import EDGE, Calibration
from firmstress.scorecard.binning import Binning
from firmstress.scorecard.card import Scorecard, Transition

# Some databases raise an error when exp overflows. The logistic is within 1e-17 of its limit here.
_MAX_LOG_ODDS = 40


def scoring_sql(card: Scorecard, calibration: Calibration) -> str:
    """Reads `fct_feature`, and returns each row's firm_id, year, score and pd."""
    evidence = {_quoted(f"woe_{binning.feature}"): _woe(binning) for binning in card.binnings}
    indices = [_linear(theta, list(evidence)) for theta in card.regimes]
    if card.transition is None:
        steps = [("evidence", evidence), ("combined", {"log_odds": indices[0]})]
    else:
        smoothness, threshold = map(
            _number, (card.transition.smoothness, card.transition.threshold)
        )
        regimes = {
            "regime_1": indices[0],
            "regime_2": indices[1],
            "distance": f"{smoothness} * (transition - {threshold})",
        }
        weighted = {name: name for name in ("regime_1", "regime_2")}
        steps = [
            ("evidence", evidence | {"transition": _transition_variable(card.transition)}),
            ("regimes", regimes),
            ("weighted", weighted | {"weight": _logistic("distance")}),
            ("combined", {"log_odds": "(1 - weight) * regime_1 + weight * regime_2"}),
        ]
    inside = f"({_number(EDGE)} + {_number(1 - 2 * EDGE)} * score)"
    calibrated = (
        f"{_number(calibration.intercept)} + {_number(calibration.slope)}\n"
        f"            * ln({inside} / (1 - {inside}))"
    )
    steps += [
        ("scored", {"score": _logistic("log_odds")}),
        ("calibrated", {"score": "score", "log_odds": calibrated}),
    ]
    sources = ["fct_feature", *(name for name, _ in steps)]
    tables = [
        f"{name} as (\n{_select(columns, source)}\n)"
        for (name, columns), source in zip(steps, sources, strict=False)
    ]
    last = _select({"score": "score", "pd": _logistic("log_odds")}, sources[-1])
    return "with " + ",\n\n".join(tables) + f"\n\n{last}"


def _select(columns: dict[str, str], source: str) -> str:
    named = (name if sql == name else f"{sql} as {name}" for name, sql in columns.items())
    lines = [_quoted("firm_id"), _quoted("year"), *named]
    return "    select\n        " + ",\n        ".join(lines) + f"\n    from {source}"


def _woe(binning: Binning) -> str:
    *intervals, missing, distress = map(_number, binning.woe)
    column = _quoted(binning.feature)
    value = f"cast({column} as integer)" if binning.feature == "was_in_default" else column
    branches = [(_is_set(binning.worst_when), distress)] if binning.worst_when else []
    branches.append((f"{column} is null", missing))
    branches += [
        (f"{value} <= {_number(edge)}", woe)
        for edge, woe in zip(binning.edges, intervals, strict=False)
    ]
    return _case(branches, intervals[-1])


def _transition_variable(transition: Transition) -> str:
    ratio = transition.variable
    column, low, high = _quoted(ratio.name), _number(ratio.low), _number(ratio.high)
    worst = high if ratio.risk_direction > 0 else low
    branches = [(_is_set(ratio.worst_when), worst)] if ratio.worst_when else []
    branches += [
        (f"{column} is null", _number(ratio.median)),
        (f"{column} < {low}", low),
        (f"{column} > {high}", high),
    ]
    return _case(branches, column)


def _linear(theta: list[float], columns: list[str]) -> str:
    terms = (f"{_number(b)} * {x}" for b, x in zip(theta[1:], columns, strict=True))
    return "\n            + ".join([_number(theta[0]), *terms])


def _logistic(column: str) -> str:
    limits = [(f"{column} < -{_MAX_LOG_ODDS}", "0"), (f"{column} > {_MAX_LOG_ODDS}", "1")]
    return _case(limits, f"1 / (1 + exp(-{column}))")


def _case(branches: list[tuple[str, str]], otherwise: str) -> str:
    lines = [*(f"when {test} then {value}" for test, value in branches), f"else {otherwise}"]
    return "\n            ".join(["case", *lines]) + "\n        end"


def _is_set(flag: str) -> str:
    return f"cast({_quoted(flag)} as integer) = 1"


def _number(value: float) -> str:
    """Every digit, with an exponent so that it is read as a double rather than a decimal."""
    text = repr(float(value))
    return text if "e" in text else f"{text}e0"


def _quoted(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'
