"""How the rbm binary's failures and notices reach the caller."""

from __future__ import annotations

from typing import Any


class Error(Exception):
    """rbm is missing, refused a request or failed. The message is rbm's own."""


class Forfeit(Error):
    """A strategy forfeited a game. All other games were played."""

    #: What the call would have returned. A forfeited game has its cause as status, and None for its scores.
    results: Any


class Notice(UserWarning):
    """A remark of rbm's on results that it did deliver."""
