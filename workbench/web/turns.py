"""Which change the solvers should work on. The calls of a page can overtake each other."""

import threading
from collections.abc import Callable

from pydantic import BaseModel


class Turn(BaseModel):
    """One change, as its tab has numbered it. Its coarse and its full solve share the turn."""

    tab: str = ""
    order: int = 0


class Turns:
    def __init__(self) -> None:
        self._newest = Turn()
        self._lock = threading.Lock()

    def take(self, turn: Turn) -> Callable[[], bool]:
        """Gives the function that tells whether a later change, or another tab, has taken over."""
        with self._lock:
            if turn.tab != self._newest.tab or turn.order > self._newest.order:
                self._newest = turn
        return lambda: turn != self._newest
