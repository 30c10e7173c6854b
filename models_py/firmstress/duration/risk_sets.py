"""Who is at risk when. Every sum over risk sets is a cumulative sum, so it takes linear time."""

import numpy as np
from scipy.sparse import csc_array

from firmstress.arrays import Flags, Floats


class RiskSets:
    """A row is at risk over (start, stop], and then defaults or is censored.

    A start above zero is late entry. A firm whose covariates change has a row for each stretch.
    The sets are taken at the times of default, or at `times`, which must include those.
    """

    def __init__(
        self, start: Floats, stop: Floats, is_default: Flags, times: Floats | None = None
    ) -> None:
        if not (start < stop).all():
            raise ValueError("every interval must stop after it starts")
        self.is_default = is_default
        self.times = np.unique(stop[is_default]) if times is None else times
        # Row i is in the sets from number first[i] up to, but not including, end[i].
        self.first, self.end = (np.searchsorted(self.times, t, side="right") for t in (start, stop))

        rows = np.flatnonzero(is_default)
        self.default_rows = rows[np.argsort(self.end[rows], kind="stable")]
        self.default_sets = self.end[self.default_rows] - 1
        self.defaults = np.bincount(self.default_sets, minlength=len(self.times))

        count = len(stop)
        self._moves = csc_array(
            (
                np.tile([-1.0, 1.0], count),
                np.column_stack([self.first, self.end]).ravel(),
                2 * np.arange(count + 1),
            ),
            shape=(len(self.times) + 1, count),
        )

    def sum_at_risk(self, values: Floats) -> Floats:
        """For each time, the sum of `values` over the rows at risk."""
        return np.cumsum((self._moves @ values)[:0:-1], axis=0)[::-1]

    def sum_while_at_risk(self, values: Floats) -> Floats:
        """For each row, the sum of `values` over the times when it is at risk."""
        running = np.concatenate([[0], np.cumsum(values)])
        return running[self.end] - running[self.first]

    def sum_of_defaults(self, values: Floats) -> Floats:
        """For each time, the sum of `values`, given in the order of `default_rows`."""
        sums = np.zeros((len(self.times), *values.shape[1:]))
        np.add.at(sums, self.default_sets, values)
        return sums
