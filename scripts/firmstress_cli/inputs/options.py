"""The settings that govern reading and checking."""

from typing import Literal

from pydantic import BaseModel, ConfigDict, field_validator

from firmstress.settings import setting

DecimalMark = Literal["auto", "point", "comma"]
DateOrder = Literal["auto", "day_first", "month_first"]


class LoadSettings(BaseModel):
    model_config = ConfigDict(frozen=True)

    base_year: int | None = setting(None)
    decimal_mark: DecimalMark = setting("auto")
    date_order: DateOrder = setting("auto")
    encoding: str = setting("auto")
    column_names: dict[str, str] = setting({})
    max_rejected_share: float = setting(0.05, ge=0, le=1)

    @field_validator("encoding")
    @classmethod
    def _is_known_encoding(cls, encoding: str) -> str:
        if encoding != "auto":
            try:
                "a".encode(encoding)
            except LookupError:
                raise ValueError("use auto or an encoding such as utf-8 or cp1252") from None
        return encoding
