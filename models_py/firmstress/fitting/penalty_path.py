"""Lasso and ridge logits for a whole grid of penalties, on glmnet's scale.

The objective is the mean log-loss plus `penalty * sum(|b|)` or `penalty * sum(b^2) / 2`. The
method is proximal Newton. Neighbouring penalties share one Hessian and one pass over the data
for all their gradients, which makes a fine grid cost little more than a coarse one.
"""

from dataclasses import dataclass
from typing import Literal

import numpy as np
from scipy.linalg import solve
from scipy.special import expit

from firmstress.arrays import Flags, Floats
from firmstress.fitting.logistic import weighted_gram

Kind = Literal["lasso", "ridge"]

_TOLERANCE = 2e-8  # On the fall in the objective that one more step promises.
_LOSS_ROUNDING = 2e-7  # Of a single-precision loss, where many rows have one and the same score.
_MIN_CURVATURE = 1e-7  # About the rounding error of a single-precision Hessian.
_PENALTIES_PER_PASS = 64
_PENALTY_SPAN = 2.5  # Penalties within this factor of each other share a Hessian.
_STEPS_PER_HESSIAN = 4
_MAX_HESSIANS = 25
_BLOCK_ROWS = 2048


@dataclass(frozen=True)
class _Point:
    estimate: Floats
    loss: float
    gradient: Floats
    step_size: float = 1


@dataclass(frozen=True)
class _Curvature:
    matrix: Floats

    def step(self, point: _Point, weights: Floats, kind: Kind) -> tuple[Floats, float]:
        """The step to the minimum of the quadratic model, and the fall that it promises."""
        pull = self.matrix @ point.estimate - point.gradient
        if kind == "ridge":
            target = solve(self.matrix + np.diag(weights), pull, assume_a="pos", check_finite=False)
        else:
            target = quadratic_lasso(self.matrix, pull, weights, point.estimate)
        step = target - point.estimate
        change = point.gradient @ step + step @ self.matrix @ step / 2
        return step, _cost(point.estimate, weights, kind) - _cost(target, weights, kind) - change


def penalty_path(design: Floats, outcome: Flags, penalties: Floats, kind: Kind) -> Floats:
    """One row of coefficients for each penalty, or of NaN where the fit does not converge.

    The first column of `design` is ones, and is not penalised. Single precision is enough.
    """
    is_penalised = np.arange(design.shape[1]) > 0
    estimates = np.full((len(penalties), design.shape[1]), np.nan)
    pending = list(np.argsort(-penalties, kind="stable"))
    (latest,) = _evaluate(design, outcome, [np.zeros(design.shape[1])])
    points: dict[int, _Point] = {}
    hessians = dict.fromkeys(pending, 0)
    anchor = None

    while pending:
        first = pending[0]
        block = [
            k
            for k in pending[:_PENALTIES_PER_PASS]
            if penalties[k] * _PENALTY_SPAN >= penalties[first]
        ]
        points |= {k: points.get(k, latest) for k in block}
        if anchor is None or not np.array_equal(anchor, points[first].estimate):
            anchor = points[first].estimate
            curvature = _curvature(design, anchor)
        hessians[first] += 1

        for _ in range(_STEPS_PER_HESSIAN):
            trials = {}
            for k in block:
                step, promise = curvature.step(points[k], penalties[k] * is_penalised, kind)
                if promise < _TOLERANCE:
                    estimates[k], latest = points[k].estimate + step, points[k]
                    pending.remove(k)
                else:
                    trials[k] = points[k].estimate + points[k].step_size * step
            if not (block := list(trials)):
                break
            for k, trial in zip(
                block, _evaluate(design, outcome, list(trials.values())), strict=True
            ):
                points[k] = _better(points[k], trial, penalties[k] * is_penalised, kind)
        if first in block and hessians[first] >= _MAX_HESSIANS:
            step, promise = curvature.step(points[first], penalties[first] * is_penalised, kind)
            if promise < _LOSS_ROUNDING:  # The step is right, but its gain is too small to be seen.
                estimates[first] = points[first].estimate + step
            pending.remove(first)
    return estimates


def quadratic_lasso(matrix: Floats, pull: Floats, weights: Floats, start: Floats) -> Floats:
    """Minimise b'Mb / 2 - pull'b + weights'|b| exactly, changing the active set one by one."""
    estimate, sign, is_free = start.copy(), np.sign(start), weights == 0
    for _ in range(20 * len(start)):
        is_active = is_free | (sign != 0)
        target = np.zeros_like(estimate)
        target[is_active] = np.linalg.solve(
            matrix[np.ix_(is_active, is_active)], (pull - weights * sign)[is_active]
        )
        crossing = np.flatnonzero(~is_free & (target * sign < 0))
        if len(crossing):  # Go only as far as the first coefficient to reach zero, and drop it.
            reach = estimate[crossing] / (estimate - target)[crossing]
            estimate += reach.min() * (target - estimate)
            estimate[crossing[reach.argmin()]] = sign[crossing[reach.argmin()]] = 0
            continue
        estimate, residual = target, pull - matrix @ target
        excess = np.where(is_active, 0, np.abs(residual) - weights)
        if excess.max() <= 1e-11:
            break
        sign[excess.argmax()] = np.sign(residual[excess.argmax()])
    return estimate


def _cost(estimate: Floats, weights: Floats, kind: Kind) -> float:
    return float(weights @ (np.abs(estimate) if kind == "lasso" else estimate**2 / 2))


def _better(point: _Point, trial: _Point, weights: Floats, kind: Kind) -> _Point:
    """The trial if it is no worse, or else the old point with a shorter step."""
    old, new = (p.loss + _cost(p.estimate, weights, kind) for p in (point, trial))
    if new <= old + _TOLERANCE / 2:
        return _Point(trial.estimate, trial.loss, trial.gradient, min(1, 2 * point.step_size))
    return _Point(point.estimate, point.loss, point.gradient, point.step_size / 3)


def _curvature(design: Floats, estimate: Floats) -> _Curvature:
    probability = expit(design @ estimate.astype(design.dtype))
    values, vectors = np.linalg.eigh(
        weighted_gram(design, probability * (1 - probability)) / len(design)
    )
    return _Curvature(vectors * np.maximum(values, _MIN_CURVATURE) @ vectors.T)


def _evaluate(design: Floats, outcome: Flags, estimates: list[Floats]) -> list[_Point]:
    """The mean log-loss and its gradient at each estimate, in one pass over the data."""
    coefficients = np.array(estimates, dtype=design.dtype)
    sign = np.where(outcome, -1, 1).astype(design.dtype)
    loss, gradient = np.zeros(len(estimates)), np.zeros(coefficients.shape)
    for start in range(0, len(design), _BLOCK_ROWS):
        block, block_sign = design[start : start + _BLOCK_ROWS], sign[start : start + _BLOCK_ROWS]
        error = coefficients @ block.T * block_sign  # Log-odds of the wrong class.
        # Capped, as exp would turn subnormal, which is slow and adds nothing.
        row_loss = np.maximum(error, 0) + np.log(1 + np.exp(-np.minimum(np.abs(error), 30)))
        loss += row_loss.sum(axis=1, dtype=np.float64)
        gradient += np.exp(np.maximum(error - row_loss, -30)) * block_sign @ block
    return [
        _Point(*point)
        for point in zip(estimates, loss / len(design), gradient / len(design), strict=True)
    ]
