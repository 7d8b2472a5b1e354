"""What a summary holds, and how it is shown."""
from __future__ import annotations

from dataclasses import dataclass
from html import escape

import numpy as np
from numpy.typing import NDArray

from . import _engine

MOST_FACTS = 4
CARD_STYLE = "border:1px solid #8886;border-radius:8px;padding:8px 12px;min-width:0"
GRID_STYLE = (
    "display:grid;grid-template-columns:repeat(auto-fill,minmax(260px,1fr));"
    "gap:8px;overflow-wrap:anywhere;text-align:left"
)


@dataclass(frozen=True)
class Card:
    """One picked row, and the group of rows that are most like it."""

    index: int
    name: str
    size: int
    share: float
    example_index: int
    example: str
    profile: dict[str, str]
    row: dict[str, str]

    def _repr_html_(self) -> str:
        facts = "".join(
            f"<div><span style='opacity:.65'>{escape(name)}</span> {escape(text)}</div>"
            for name, text in list(self.profile.items())[:MOST_FACTS]
        )
        return (
            f"<div style='{CARD_STYLE}'><b>{escape(self.name)}</b>"
            f"<div style='opacity:.65'>{_share_of(self)} · "
            f"index {self.example_index}</div>"
            "<div style='height:4px;margin:4px 0;background:#2f6fdb;"
            f"width:{100 * self.share:.1f}%'></div>"
            f"<div>{escape(self.example)}</div><small>{facts}</small></div>"
        )


def _share_of(card: Card) -> str:
    share = "<1%" if 0 < card.share < 0.005 else f"{card.share:.0%}"
    return escape(f"{share}, {card.size:,} row{'' if card.size == 1 else 's'}")


@dataclass(frozen=True, repr=False, eq=False)
class Summary:
    """The picked rows. Every index counts the input's rows from 0, as `iloc` does.

    `groups` has, for each row from `first_row` on, the place of its card in
    `cards`, `indices`, `names` and `shares`; or -1 if it has none.
    """

    cards: list[Card]
    indices: NDArray[np.int64]
    names: list[str]
    shares: NDArray[np.float64]
    groups: NDArray[np.int32]
    first_row: int
    unusual: NDArray[np.int64]
    about: str
    headline: str
    value: float | None
    value_name: str
    warnings: list[str]

    def __len__(self) -> int:
        return len(self.cards)

    def _lead(self) -> str:
        if self.headline or self.value is None:
            return f"{self.about}. {self.headline}" if self.about else "No answer yet."
        return f"{self.about}. {self.value_name}: {self.value:.6g}"

    def __repr__(self) -> str:
        lines = [
            f"{card.share:5.0%}  index {card.index:<7} {card.name}"
            for card in self.cards
        ]
        return "\n".join([self._lead(), *lines])

    def _repr_html_(self) -> str:
        cards = "".join(card._repr_html_() for card in self.cards)
        return (
            f"<div class='tex2jax_ignore mathjax_ignore'><p>{escape(self._lead())}</p>"
            f"<div style='{GRID_STYLE}'>{cards}</div></div>"
        )


def summary_of(result: _engine.Result) -> Summary:
    columns = result.columns
    cards = [
        Card(
            card.index,
            card.name,
            card.size,
            card.share,
            card.example_index,
            card.example,
            dict(card.profile),
            dict(zip(columns, card.cells)),
        )
        for card in result.cards
    ]
    return Summary(
        cards,
        np.array([card.index for card in cards], np.int64),
        [card.name for card in cards],
        np.array([card.share for card in cards], np.float64),
        np.frombuffer(result.groups, np.int32),
        result.first_row,
        np.array(result.unusual, np.int64),
        result.about,
        result.headline,
        result.value,
        result.value_name,
        result.warnings,
    )
