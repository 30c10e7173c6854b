"""The ratios and default models that a project declares under `vars`."""

import re
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BaseModel, ConfigDict, Field, ValidationError, model_validator

from firmstress.errors import InputError
from firmstress_cli.inputs.sources import seed_rows, source_columns

# Beside the ratios, the training rows and the projected ones have these.
_OTHER_COLUMNS = {
    "firm_id", "year", "size_class", "was_in_default", "is_default", "is_default_in_window",
    "is_default_final", "window_closing_year", "years_followed", "ending", "base_year", "pd",
    "has_no_equity", "has_no_sales", "has_no_assets", "has_failed", "can_default", "cash_to_debt",
    "score", "model", "is_at_risk", "scenario", "sector",
}  # fmt: skip


def _of_one_firm(formula: str) -> str:
    if re.search(r"(?i)\b(over|select|from)\b", formula):
        raise ValueError("a ratio may read one firm's statements only, with no window or query")
    return formula


Name = Annotated[str, Field(pattern=r"^[a-z][a-z0-9_]*$")]
Formula = Annotated[str, Field(coerce_numbers_to_str=True), AfterValidator(_of_one_firm)]


class OwnRatio(BaseModel):
    model_config = ConfigDict(extra="forbid")

    name: Name
    numerator: Formula
    denominator: Formula = "1"
    risk_direction: Literal[-1, 0, 1] = 0
    description: str = ""


class OwnModel(BaseModel):
    model_config = ConfigDict(extra="forbid")

    name: Name
    implementation: Annotated[str, Field(pattern=r"^\w+(\.\w+)+$")]
    calibration: Literal["split", "cross_fitted"] = "cross_fitted"
    description: str = ""


class Declarations(BaseModel):
    own_ratios: list[OwnRatio] = []
    own_models: list[OwnModel] = []

    @model_validator(mode="after")
    def _require_new_names(self) -> Self:
        features = {row["feature"] for row in seed_rows("feature_catalogue")}
        models = {row["model"] for row in seed_rows("model_catalogue")}
        for names, taken in (
            (
                [ratio.name for ratio in self.own_ratios],
                features | _OTHER_COLUMNS | set(source_columns()["macro"]),
            ),
            ([model.name for model in self.own_models], models | {"reference_scorecard"}),
        ):
            for name in names:
                if name in taken or names.count(name) > 1:
                    raise ValueError(f'the name "{name}" is taken; choose another')
        return self

    @classmethod
    def read(cls, variables: dict[str, Any], file: object) -> Self:
        variables = variables | (variables.get("firmstress") or {})  # dbt allows both places.
        try:
            return cls(**{name: variables.get(name) or [] for name in cls.model_fields})
        except ValidationError as error:
            problem = error.errors()[0]
            place = (f"entry {at + 1}" if isinstance(at, int) else at for at in problem["loc"])
            remedy = problem["msg"].removeprefix("Value error, ")
            raise InputError(f"{', '.join([str(file), 'vars', *place])}: {remedy}.") from None
