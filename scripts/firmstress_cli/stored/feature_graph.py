"""Which of the dbt project's tables the features of new statements need, and from where."""

from typing import Any, NamedTuple, Self

_FEATURES = "model.firmstress.int_feature"
_NEW = {"raw.financials", "raw.settings"}
# The tag of models that are about the whole panel, and that a few new statements must not replace.
_WHOLE_PANEL = "whole_panel"


class FeatureGraph(NamedTuple):
    rebuilt: list[str]  # Models, by name.
    borrowed: list[str]  # Tables of the published warehouse, with their schema.

    @classmethod
    def of(cls, manifest: Any) -> Self:
        nodes = manifest.nodes | manifest.sources
        rebuilt, borrowed, pending = set(), set(), [_FEATURES]
        while pending:
            node = nodes[pending.pop()]
            if node.resource_type == "model" and _WHOLE_PANEL not in node.tags:
                rebuilt.add(node.name)
                pending += node.depends_on.nodes
            else:
                borrowed.add(f"{node.schema}.{node.name}")
        return cls(sorted(rebuilt), sorted(borrowed - _NEW))
