"""Stepwise linear regression by partial F, as a scikit-learn estimator."""

from typing import Any, NamedTuple, Self

import numpy as np
from scipy import stats
from sklearn.base import BaseEstimator, RegressorMixin
from sklearn.linear_model import LinearRegression
from sklearn.utils.validation import check_is_fitted, validate_data

_EXACT = 1e-12  # A share of the variance that is only rounding.


class RegressionStep(NamedTuple):
    """The model after one variable, by its column, has entered or left. ``f`` and ``p`` test the whole model."""

    column: int
    entered: bool
    r2: float
    adjusted_r2: float
    f: float
    p: float


class StepwiseRegression(RegressorMixin, BaseEstimator):  # type: ignore[misc]
    """Least squares on the variables chosen by forward entry with backward removal.

    At each step the variable with the least partial F leaves if that is below ``f_remove``; otherwise the one with
    the greatest enters if that is at least ``f_enter``. ``f_remove`` may not exceed ``f_enter``, or it could cycle.

    After ``fit``: ``steps_``, ``selected_`` (columns, in order of entry), ``coef_`` (0 for the rest), ``intercept_``.

    >>> x = np.array([[0, 1], [1, 0], [2, 1], [3, 0], [4, 1], [5, 0]])
    >>> StepwiseRegression().fit(x, 2 * x[:, 0] + 1).selected_
    [0]
    """

    def __init__(self, f_enter: float = 2.0, f_remove: float = 1.9) -> None:
        self.f_enter = f_enter
        self.f_remove = f_remove

    def fit(self, X: Any, y: Any) -> Self:
        if not 0 <= self.f_remove <= self.f_enter or self.f_enter == 0:
            raise ValueError("f_enter must be positive, and f_remove from 0 to f_enter")
        X, y = validate_data(self, X, y, y_numeric=True, dtype=np.float64)
        spread = X.std(axis=0)
        scaled, y = (X - X.mean(axis=0)) / np.where(spread > 0, spread, 1), y.astype(np.float64)
        chosen: list[int] = []
        self.steps_: list[RegressionStep] = []
        while np.ptp(y) > 0 and (column := self._next(scaled, y, chosen)) is not None:
            entered = column not in chosen
            chosen = [*chosen, column] if entered else [other for other in chosen if other != column]
            self.steps_.append(_step(column, entered, _unexplained(scaled, y, chosen), len(y), len(chosen)))
        self.selected_, self.coef_ = chosen, np.zeros(X.shape[1])
        if chosen:
            self.coef_[chosen] = LinearRegression().fit(scaled[:, chosen], y).coef_ / spread[chosen]
        self.intercept_ = float(y.mean() - X.mean(axis=0) @ self.coef_)
        return self

    def predict(self, X: Any) -> np.ndarray:
        check_is_fitted(self)
        return np.asarray(validate_data(self, X, reset=False) @ self.coef_ + self.intercept_)

    def _next(self, X: np.ndarray, y: np.ndarray, chosen: list[int]) -> int | None:
        """The column that leaves or enters next."""
        now, freedom = _unexplained(X, y, chosen), len(y) - len(chosen) - 1
        leaving = {c: (_unexplained(X, y, [o for o in chosen if o != c]) / now - 1) * freedom for c in chosen}
        if leaving and min(leaving.values()) < self.f_remove:
            return min(leaving, key=leaving.__getitem__)
        others = [c for c in range(X.shape[1]) if c not in chosen and freedom > 1]
        entering = {c: (now / _unexplained(X, y, [*chosen, c]) - 1) * (freedom - 1) for c in others}
        if entering and max(entering.values()) >= self.f_enter:
            return max(entering, key=entering.__getitem__)
        return None


def _unexplained(X: np.ndarray, y: np.ndarray, columns: list[int]) -> float:
    """1 - R² of the least-squares fit on these columns."""
    if not columns:
        return 1.0
    return max(1 - float(LinearRegression().fit(X[:, columns], y).score(X[:, columns], y)), _EXACT)


def _step(column: int, entered: bool, unexplained: float, samples: int, variables: int) -> RegressionStep:
    freedom = samples - variables - 1
    f = (1 / unexplained - 1) * freedom / variables
    adjusted = 1 - unexplained * (samples - 1) / freedom
    return RegressionStep(column, entered, 1 - unexplained, adjusted, f, float(stats.f.sf(f, variables, freedom)))
