"""The report's view of a warehouse: rows with their codes put into words, and the run's facts."""

import json
from collections.abc import Callable
from functools import cached_property
from typing import Any

from duckdb import DuckDBPyConnection

from firmstress_cli.report import labels

Row = dict[str, Any]

MOST_SECTORS = 15
MOST_LENDERS = 20


class Marts:
    def __init__(self, connection: DuckDBPyConnection) -> None:
        self._connection = connection

    def raw_rows(self, sql: str, *parameters: Any) -> list[Row]:
        table = self._connection.execute(sql, list(parameters))
        names = [column[0] for column in table.description]
        return [dict(zip(names, values, strict=True)) for values in table.fetchall()]

    def rows(self, sql: str, *parameters: Any) -> list[Row]:
        """A column's name decides how its codes are worded."""
        rows = self.raw_rows(sql, *parameters)
        for name in self._wording.keys() & (rows[0] if rows else ()):
            for row in rows:
                row[name] = row[name] and self._wording[name](row[name])
        return rows

    def values(self, sql: str, *parameters: Any) -> list[Any]:
        return [next(iter(row.values())) for row in self.raw_rows(sql, *parameters)]

    @cached_property
    def _wording(self) -> dict[str, Callable[[str], str]]:
        return {
            **dict.fromkeys(("model", "other_model"), labels.model_label),
            **dict.fromkeys(("segment", "sector", "size_class"), labels.segment_label),
            **dict.fromkeys(
                ("cause", "driver", "term", "validation", "variant"), labels.term_label
            ),
            "feature": self.feature_label,
        }

    @cached_property
    def _definitions(self) -> dict[str, str]:
        rows = self.raw_rows("select feature, description from marts.dim_feature")
        return {row["feature"]: row["description"] for row in rows} | labels.FEATURES | labels.TERMS

    def feature_label(self, feature: str) -> str:
        if (current := feature.removeprefix("previous_")) != feature:
            return f"{self.feature_label(current)}, a year earlier"
        return self._definitions.get(feature) or labels.in_words(feature)

    @cached_property
    def run(self) -> Row:
        return self.raw_rows("from marts.dim_run")[0]

    @cached_property
    def settings(self) -> dict[str, Any]:
        return json.loads(self.run["settings"])

    @cached_property
    def rule_set(self) -> str:
        """The rules that were used, which for a short panel are not those asked for."""
        return self.values("select any_value(rule_set) from marts.rpt_stress_summary")[0]

    @cached_property
    def scenarios(self) -> list[str]:
        return self.values(
            """
            select scenario from marts.rpt_stress_summary group by scenario
            order by lower(scenario) != 'baseline', scenario
            """
        )

    @cached_property
    def years(self) -> list[int]:
        return self.values("select distinct year from marts.rpt_stress_summary order by year")

    @cached_property
    def models(self) -> list[str]:
        """The labels of the fitted models, the champion's first."""
        rows = self.rows(
            "select model from marts.rpt_model_status where is_fitted"
            " order by is_champion desc, model"
        )
        return [row["model"] for row in rows]

    @property
    def champion(self) -> str | None:
        return self.models[0] if self.models else None

    @cached_property
    def is_borrowed(self) -> bool:
        """Whether the PDs are the reference scorecard's."""
        return bool(self.values("from marts.rpt_stress_summary where pd_basis != 'fitted' limit 1"))

    @cached_property
    def has_stages(self) -> bool:
        return bool(self.values("select 1 from marts.fct_loan limit 1"))

    @cached_property
    def warnings(self) -> list[str]:
        """What nobody should quote a PD without having read."""
        warnings = []
        if self.is_borrowed:
            warnings.append(
                "The ranking behind these PDs is borrowed from listed US firms, and their level is "
                f"assumed: {100 * self.settings['default_rate']:g}% in a usual year."
            )
        for pairs in self.values(
            "select misordered from marts.rpt_model_status "
            "where is_champion and not is_fit_for_stress"
        ):
            warnings.append(f"The default model is not fit for stress. It misorders {pairs}.")
        return warnings

    @cached_property
    def _sectors_by_debt(self) -> list[str]:
        return self.values(
            """
            select segment from marts.rpt_stress_summary where breakdown = 'sector'
            group by segment order by max(debt) desc, segment
            """
        )

    @property
    def sectors(self) -> list[str]:
        """As many of the most indebted sectors as a chart can hold."""
        return self._sectors_by_debt[:MOST_SECTORS]

    @property
    def sector_note(self) -> str:
        total = len(self._sectors_by_debt)
        shown = f" The {MOST_SECTORS} most indebted of {total} sectors are shown."
        return shown if total > MOST_SECTORS else ""

    def notice(self, code: str, otherwise: str) -> str:
        """The run's own account of why something is missing, where it gave one."""
        messages = self.values(
            "select message from marts.rpt_notice where code = ? order by message",
            code,
        )
        return " ".join(messages) or otherwise

    @property
    def why_no_pds(self) -> str:
        if self.is_borrowed:
            return "No default model could be fitted on these firms."
        return self.notice(
            "no_labels", "There are no PDs, because no default model could be fitted."
        )
