"""What the user asks of an NGFS import."""

from collections.abc import Sequence
from dataclasses import dataclass

from firmstress_cli.importers._amounts import require_positive


@dataclass(frozen=True)
class Request:
    region: str
    base_year: int
    last_year: int | None
    scenarios: Sequence[str]
    model: str | None
    risk: str | None
    iam_region: str | None
    commodity: str | None
    dollars_per_unit: float
    carbon_divisor: float | None

    def __post_init__(self) -> None:
        require_positive("--dollars-per-unit", self.dollars_per_unit)
        require_positive("--carbon-divisor", self.carbon_divisor)
