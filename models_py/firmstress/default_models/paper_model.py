"""What the paper's seven classifiers have in common: their features."""

from firmstress.default_models.interface import DefaultModel
from firmstress.fitting.paper_features import PaperFeatures


class PaperModel(DefaultModel):
    features: PaperFeatures

    @property
    def inputs(self) -> list[str]:
        return [*self.features.ratios.inputs, "was_in_default", "sector"]
