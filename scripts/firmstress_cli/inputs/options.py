"""The settings that govern reading and checking. Their defaults are dbt vars."""

from typing import Literal

from pydantic import BaseModel, ConfigDict, Field, field_validator

DecimalMark = Literal["auto", "point", "comma"]
DateOrder = Literal["auto", "day_first", "month_first"]


class LoadSettings(BaseModel):
    model_config = ConfigDict(frozen=True)

    base_year: int | None
    decimal_mark: DecimalMark
    date_order: DateOrder
    encoding: str
    column_names: dict[str, str]
    max_rejected_share: float = Field(ge=0, le=1)

    @field_validator("encoding")
    @classmethod
    def _is_known_encoding(cls, encoding: str) -> str:
        if encoding != "auto":
            try:
                "a".encode(encoding)
            except LookupError:
                raise ValueError("use auto or an encoding such as utf-8 or cp1252") from None
        return encoding
