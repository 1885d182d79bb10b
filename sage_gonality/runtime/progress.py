"""The progress bar of a long computation."""

import html
import os
import sys
import time
from functools import cache
from typing import Any

PATIENCE = 2.0
"""Seconds before a bar that nobody asked for appears."""

NOTEBOOK_SECONDS = 0.2
"""The least time between two messages to a notebook."""


class Bar:
    """Shows a text and a share done, on standard error or in a notebook.

    ``wanted`` is the user's ``progress``. Nothing is imported or drawn until the bar is due.
    """

    def __init__(self, wanted: bool | None) -> None:
        self._wanted = wanted
        self._start = time.monotonic()
        self._meter: _TextMeter | _NotebookMeter | None = None
        self._text = ""
        self._share: float | None = None

    def show(self, text: str | None = None, share: float | None = None) -> None:
        """Set what is known so far, and the share of the current search that is done."""
        if text is not None:
            self._text = text
        self._share = None if share is None else min(max(share, 0.0), 1.0)
        self.tick()

    def tick(self) -> None:
        """Draw the bar, if it is due."""
        if self._meter is None and self._is_due():
            self._meter = (_NotebookMeter if in_notebook() else _TextMeter)(self._text, self._start)
        if self._meter is not None:
            self._meter.draw(self._text, self._share)

    def close(self) -> None:
        """Take the bar away."""
        if self._meter is not None:
            self._meter.close()

    def _is_due(self) -> bool:
        if self._wanted is None and time.monotonic() - self._start >= PATIENCE:
            self._wanted = _someone_is_watching()
        if self._wanted and os.environ.get("TQDM_DISABLE"):
            self._wanted = False
        return bool(self._wanted)


class _TextMeter:
    def __init__(self, text: str, start: float) -> None:
        self._tqdm = _tqdm_class()(
            total=1.0, desc=text, leave=False, miniters=0, bar_format="{desc}"
        )
        self._tqdm.start_t -= time.monotonic() - start

    def draw(self, text: str, share: float | None) -> None:
        self._tqdm.set_description_str(text, refresh=False)
        self._tqdm.bar_format = "{desc} {elapsed}"
        if share is not None:
            self._tqdm.bar_format = "{desc} |{bar}| {percentage:3.0f}% {elapsed}"
            self._tqdm.n = share
        self._tqdm.update(0)

    def close(self) -> None:
        self._tqdm.close()


class _NotebookMeter:
    """The browser's own bar. That of tqdm would need ipywidgets."""

    def __init__(self, text: str, start: float) -> None:
        from IPython.display import display

        self._start, self._last_drawn = start, time.monotonic()
        self._output = display(self._shown(text, None), raw=True, display_id=True)

    def draw(self, text: str, share: float | None) -> None:
        if time.monotonic() - self._last_drawn >= NOTEBOOK_SECONDS:
            self._output.update(self._shown(text, share), raw=True)
            self._last_drawn = time.monotonic()

    def close(self) -> None:
        self._output.update({"text/plain": "", "text/html": ""}, raw=True)

    def _shown(self, text: str, share: float | None) -> dict[str, str]:
        minutes, seconds = divmod(int(time.monotonic() - self._start), 60)
        words = f"{text} ({minutes:02}:{seconds:02})"
        value = "" if share is None else f' value="{share:.3f}"'
        markup = f"<progress{value}></progress> <code>{html.escape(words)}</code>"
        return {"text/plain": words, "text/html": markup}


def in_notebook() -> bool:
    """Whether this process is the kernel of a notebook."""
    ipython = sys.modules.get("IPython")
    return ipython is not None and hasattr(ipython.get_ipython(), "kernel")


@cache
def _tqdm_class() -> Any:
    from tqdm import tqdm

    # Without a monitor, which is a thread on which the collector could run.
    return type("Meter", (tqdm,), {"monitor_interval": 0})


def _someone_is_watching() -> bool:
    if getattr(sys.modules.get("sage.doctest"), "DOCTEST_MODE", False):
        return False
    return in_notebook() or (sys.stderr is not None and sys.stderr.isatty())
