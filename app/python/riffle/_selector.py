"""A summary as a scikit-learn estimator."""
from __future__ import annotations

from typing import Any

import numpy as np
from sklearn.base import BaseEstimator
from sklearn.utils import _safe_indexing
from sklearn.utils.validation import check_is_fitted

from ._calls import Stream, summarise
from ._summary import Summary


def _count_rows(data: Any) -> int:
    if isinstance(data, (str, dict)) or not hasattr(data, "__len__"):
        raise ValueError("A Selector takes an array, a DataFrame or a list.")
    return int(data.shape[0]) if hasattr(data, "shape") else len(data)


class Selector(BaseEstimator):  # type: ignore[misc]
    """Selects k rows. `settings` holds any other keywords of `summarise`.

    Once fitted, it has `indices_`, `labels_` (each row's group) and `summary_`.
    """

    def __init__(
        self,
        k: int = 10,
        *,
        summary: str | None = None,
        algo: str | None = None,
        random_state: int | None = None,
        settings: dict[str, Any] | None = None,
    ) -> None:
        self.k = k
        self.summary = summary
        self.algo = algo
        self.random_state = random_state
        self.settings = settings

    def _keywords(self) -> dict[str, Any]:
        named = {"summary": self.summary, "algo": self.algo, "seed": self.random_state}
        return {**named, **(self.settings or {})}

    def _adopt(self, X: Any, summary: Summary, rows: int) -> Selector:
        self.summary_ = summary
        self.indices_ = summary.indices
        self.labels_ = summary.groups
        self.n_samples_seen_ = rows
        if len(getattr(X, "shape", ())) == 2:
            self.n_features_in_ = X.shape[1]
        if hasattr(X, "columns"):
            self.feature_names_in_ = np.asarray(X.columns, object)
        return self

    def fit(self, X: Any, y: Any = None) -> Selector:
        rows = _count_rows(X)
        summary = summarise(X, self.k, **self._keywords())
        for fitted in [name for name in vars(self) if name.endswith("_")]:
            delattr(self, fitted)
        return self._adopt(X, summary, rows)

    def partial_fit(self, X: Any, y: Any = None) -> Selector:
        """Takes the next batch of a stream. Indices count the rows of all batches."""
        rows = _count_rows(X)
        if not hasattr(self, "stream_"):
            if hasattr(self, "summary_"):
                raise ValueError(
                    "partial_fit cannot go on after fit or after unpickling, which "
                    "keep no stream. Begin with partial_fit on a new Selector."
                )
            stream = Stream(self.k, **self._keywords())
        else:
            stream, rows = self.stream_, rows + self.n_samples_seen_
        stream.extend(X)
        summary = stream.summary()
        self.stream_: Stream = stream
        return self._adopt(X, summary, rows)

    def transform(self, X: Any, y: Any = None) -> Any:
        """The selected rows of X, which has a row for each one that was fitted.

        Given y, it returns a pair, with the same rows of y.
        """
        check_is_fitted(self, "indices_")
        for given in (X,) if y is None else (X, y):
            if _count_rows(given) != self.n_samples_seen_:
                raise ValueError(
                    f"The selection is of {self.n_samples_seen_} rows, "
                    f"and this has {_count_rows(given)}."
                )
        selected = _safe_indexing(X, self.indices_)
        return selected if y is None else (selected, _safe_indexing(y, self.indices_))

    def fit_transform(self, X: Any, y: Any = None) -> Any:
        return self.fit(X).transform(X, y)

    def __getstate__(self) -> dict[str, Any]:
        state: dict[str, Any] = super().__getstate__()
        return {name: value for name, value in state.items() if name != "stream_"}
