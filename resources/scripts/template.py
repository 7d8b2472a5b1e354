# An algorithm for Riffle. Save this file, and Riffle runs it again.
# The manual's page on Python has the details (Help > Manual).
from typing import Any


class MyAlgorithm:
    # Name any of these arguments:
    #   k          the most items that the answer may hold
    #   objective  has gain(item, picks) and value(picks); each is an oracle call
    #   param      a number that you set in the window, or sweep
    #   seed       the experiment's; the module random is seeded with it
    def __init__(self, k: int, objective: Any) -> None:
        self.k = k
        self.objective = objective
        self.picks: list[Any] = []

    # Called once for each item, in order. An item has index, point, tags, time
    # and end. It counts as stored for as long as you hold on to it.
    # This example fills up with the first items that add anything.
    def add(self, item: Any) -> None:
        if len(self.picks) < self.k:
            gain = self.objective.gain(item, self.picks)
            print(f"{item} would add {gain:.3g}")  # appears under Why?
            if gain > 0:
                self.picks.append(item)

    # Called after each item. Return at most k of the items that you hold.
    def answer(self) -> list[Any]:
        return self.picks
