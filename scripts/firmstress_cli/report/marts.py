"""The report's view of a warehouse: rows with their codes put into words, and the run's facts."""

import json
from collections.abc import Callable
from functools import cached_property
from typing import Any

from duckdb import DuckDBPyConnection

from firmstress_cli.report import labels
from firmstress_cli.report.formats import given_percent
from firmstress_cli.report.language import _, translation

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

    def named_values(self, sql: str, **parameters: Any) -> list[Any]:
        return [row[0] for row in self._connection.execute(sql, parameters).fetchall()]

    @cached_property
    def _wording(self) -> dict[str, Callable[[str], str]]:
        return {
            **dict.fromkeys(("model", "other_model"), labels.model_label),
            **dict.fromkeys(("segment", "sector", "size_class"), labels.segment_label),
            **dict.fromkeys(
                ("cause", "driver", "term", "validation", "variant"), labels.term_label
            ),
            "policy": lambda name: labels.code_label(name.replace("all", "all_together")),
            "feature": self.feature_label,
            "default_definition": labels.default_definition,
            "misordered": labels.misordered,
            "rule_set": labels.translated_code,
        }

    @cached_property
    def _definitions(self) -> dict[str, str]:
        rows = self.raw_rows("select feature, description from marts.dim_feature")
        return {row["feature"]: row["description"] for row in rows}

    def feature_label(self, feature: str) -> str:
        if (current := feature.removeprefix("previous_")) != feature:
            return _("{ratio}, a year earlier", ratio=self.feature_label(current))
        if (sector := feature.removeprefix("sector:")) != feature:
            return _("Sector: {sector}", sector=labels.segment_label(sector))
        if short := labels.TERMS.get(feature) or labels.FEATURES.get(feature):
            return _(short)
        if definition := self._definitions.get(feature):
            return labels.description(definition)
        return labels.code_label(feature)

    @cached_property
    def run(self) -> Row:
        return self.raw_rows("from marts.dim_run")[0]

    @cached_property
    def settings(self) -> dict[str, Any]:
        return json.loads(self.run["settings"])

    @property
    def language(self) -> str:
        """Older warehouses do not have the setting."""
        return self.settings.get("language", "en")

    @property
    def reference_scenario(self) -> str:
        """As the setting names it, in lower case. No scenario need have that name."""
        return self.settings.get("reference_scenario", "baseline").lower()

    @cached_property
    def rule_set(self) -> str:
        """The rules that were used, which for a short panel are not those asked for."""
        return self.values("select any_value(rule_set) from marts.rpt_stress_summary")[0]

    @cached_property
    def scenarios(self) -> list[str]:
        return self.values(
            """
            select scenario from marts.rpt_stress_summary group by scenario
            order by lower(scenario) != ?, scenario
            """,
            self.reference_scenario,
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
    def has_capital(self) -> bool:
        """Whether lenders are followed year by year: with stages, or from `exposures`."""
        return bool(self.values("select 1 from marts.rpt_lender_capital limit 1"))

    @property
    def warnings(self) -> list[str]:
        """What nobody should quote a PD without having read."""
        warnings = []
        if self.is_borrowed:
            warnings.append(
                _(
                    "The ranking behind these probabilities of default (PDs) is borrowed from "
                    "listed US firms, and their level is assumed: {rate} in a usual year.",
                    rate=given_percent(self.settings["default_rate"]),
                )
            )
        for pairs in self.values(
            "select misordered from marts.rpt_model_status "
            "where is_champion and not is_fit_for_stress"
        ):
            warnings.append(
                _(
                    "The default model is not fit for stress. It misorders {pairs}.",
                    pairs=labels.misordered(pairs),
                )
            )
        return warnings

    @property
    def header_warnings(self) -> list[str]:
        """Those, and what bears on every figure."""
        if not self.values("from marts.rpt_notice where code = 'mainly_assumed'"):
            return self.warnings
        words = _(
            "How hard the scenarios hit rests mainly on assumptions, as this panel's history "
            "shows too little of it."
        )
        return [*self.warnings, words]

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
        if total <= MOST_SECTORS:
            return ""
        return _(
            "The {shown} most indebted of {total} sectors are shown.",
            shown=MOST_SECTORS,
            total=total,
        )

    def notice(self, code: str, otherwise: str) -> str:
        """The run's own account of why something is missing, where it gave one."""
        messages = self.values(
            "select message from marts.rpt_notice where code = ? order by message",
            code,
        )
        return (translation("notices", code) or " ".join(messages)) if messages else otherwise

    @property
    def why_no_pds(self) -> str:
        if self.is_borrowed:
            return _("No default model could be fitted on these firms.")
        return self.notice(
            "no_labels", _("There are no PDs, because no default model could be fitted.")
        )
