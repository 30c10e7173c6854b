"""Many small autoregressions at once, with Fan and Li's smoothly clipped absolute deviation."""

import numpy as np

from firmstress.arrays import Floats

_A = 3.7  # Fan and Li's choice.
_PENALTIES = (2.0, 1.0, 0.5, 0.0)  # In standard errors of a coefficient.
_SWEEPS = 30


def scad_threshold(value: Floats, penalty: Floats | float) -> Floats:
    """Small values go to zero, large ones stay as they are, and those between are shrunk."""
    size = np.abs(value)
    soft, between = np.maximum(size - penalty, 0), ((_A - 1) * size - _A * penalty) / (_A - 2)
    return np.sign(value) * np.select(
        [size <= 2 * penalty, size <= _A * penalty], [soft, between], size
    )


def fit_scad(moments: Floats, counts: Floats) -> tuple[Floats, Floats]:
    """Coefficients and residual deviations of each series, with its penalty chosen by BIC.

    `moments[i]` is the mean outer product of (outcome, first lag, second lag, ...) for series i.
    """
    scale = np.sqrt(np.maximum(np.einsum("nii->ni", moments), 1e-12))
    correlation = moments / scale[:, :, None] / scale[:, None, :]
    gram, target = correlation[:, 1:, 1:], correlation[:, 0, 1:]

    def unexplained(slopes: Floats) -> Floats:
        explained = 2 * (slopes * target).sum(axis=1) - np.einsum(
            "ni,nij,nj->n", slopes, gram, slopes
        )
        return np.maximum(1 - explained, 1e-12)

    least_squares = np.linalg.solve(gram + 1e-9 * np.eye(gram.shape[1]), target[..., None])[..., 0]
    standard_error = np.sqrt(unexplained(least_squares) / counts)
    fits = []
    for penalty in _PENALTIES:
        slopes = least_squares.copy()
        for _ in range(_SWEEPS if penalty else 0):
            for lag in reversed(range(gram.shape[1])):
                partial = target[:, lag] - (gram[:, lag] * slopes).sum(axis=1) + slopes[:, lag]
                slopes[:, lag] = scad_threshold(partial, penalty * standard_error)
        fits.append(slopes)
    criteria = [
        counts * np.log(unexplained(fit)) + np.log(counts) * (fit != 0).sum(axis=1) for fit in fits
    ]
    best = np.array(fits)[np.argmin(criteria, axis=0), np.arange(len(counts))]
    freedom = counts / np.maximum(counts - (best != 0).sum(axis=1), 1)
    return best * scale[:, :1] / scale[:, 1:], scale[:, 0] * np.sqrt(unexplained(best) * freedom)
