"""The two processes behind the server: one builds the whole site, and the other drafts the file that is asked for.

Both are started afresh and not forked, so that they read the Python code as it is on the disk. They import that code
inside a function, where a fault in it becomes a message for the reader.
"""

import multiprocessing
import os
import sys
import threading
import time
import traceback
from contextlib import suppress
from multiprocessing.connection import Connection
from multiprocessing.pool import AsyncResult, Pool
from multiprocessing.process import BaseProcess
from typing import Literal, NamedTuple

from pmsite.build import output, workers
from pmsite.build.store import NotReady
from pmsite.options import Options
from pmsite.paths import BuildError

_PATIENCE = 8  # seconds that a request waits for its draft, before the reader is told that it is not ready
_HEAD_START = 1  # seconds from an edit to the start of a build, so that the open page is drafted first
_GRACE = 30  # seconds for which a build may go on after an edit; that is enough for its longest single task

_processes = multiprocessing.get_context("spawn")


class Answer(NamedTuple):
    """The answer to a request for one file."""

    state: Literal["made", "unknown", "not ready", "failed"]
    content: bytes = b""
    reason: str = ""
    """What the build is busy with, or what went wrong."""


def _explanation(error: Exception) -> str:
    """Say what went wrong. Only a fault in the Python code needs a traceback."""
    if isinstance(error, BuildError | OSError):
        return str(error)
    return "".join(traceback.format_exception(error))


def _draft(options: Options, name: str) -> Answer:
    """Make one file. This runs in the drafting process."""
    try:
        from pmsite.serving import drafts

        content = drafts.make(options, name)
    except NotReady as work:
        return Answer("not ready", reason=str(work))
    except Exception as error:  # a half-saved source can fail in any way, and the next save may mend it
        return Answer("failed", reason=_explanation(error))
    return Answer("unknown") if content is None else Answer("made", content)


def _build(options: Options, outcome: Connection) -> None:
    """Build the site, and send back what went wrong, or None. This is the building process."""
    workers.prepare_process()
    if sys.platform != "win32":
        os.nice(10)  # a draft has a reader waiting for it, so it goes first
    try:
        from pmsite.build import builder

        builder.build(options)
    except Exception as error:
        outcome.send(_explanation(error))
    else:
        outcome.send(None)


class _Build(NamedTuple):
    """A running build, and the edition of the sources at which it was started."""

    process: BaseProcess
    outcome: Connection
    edition: int


class _Outcome(NamedTuple):
    """How the build of one edition ended."""

    edition: int
    failure: str | None


class _Request(NamedTuple):
    """A file that the drafter was asked for."""

    answer: "AsyncResult[Answer]"
    edition: int
    time: float


class LiveSite:
    """The site as its sources are now. Any thread may ask for a draft; the other methods are for the main thread."""

    def __init__(self, options: Options) -> None:
        self._options = options
        self.edition = time.time_ns()
        """A number that changes with each edit, and from one run of the server to the next."""
        self._edited_at = time.monotonic() - _HEAD_START
        self._build: _Build | None = None
        self._build_outdated_at = 0.0
        self._outcome = _Outcome(edition=0, failure=None)
        self._drafter_lock = threading.Lock()
        self._start_drafter()

    def is_built(self) -> bool:
        """Say whether the output folder has the site of the present sources."""
        return self._outcome == _Outcome(self.edition, failure=None)

    def _failure(self) -> str | None:
        """Return what stopped the build of the present sources, if anything did."""
        outcome = self._outcome
        return outcome.failure if outcome.edition == self.edition else None

    def draft(self, name: str) -> Answer:
        """Have one file made, and wait a few seconds at most."""
        with self._drafter_lock:
            asked = self._drafter
            pending = asked.apply_async(_draft, (self._options, name))
            self._requests.append(_Request(pending, self.edition, time.monotonic()))
        deadline = time.monotonic() + _PATIENCE
        while time.monotonic() < deadline and not pending.ready():
            if self._drafter is not asked:  # it was restarted, and will never answer
                return self.draft(name)
            pending.wait(0.1)
        if not pending.ready():
            return Answer("not ready", reason="making this page")
        answer = pending.get()
        if answer.state == "not ready" and (failure := self._failure()):  # then nobody is working on it
            return Answer("failed", reason=failure)
        return answer

    def sources_changed(self, code: bool) -> None:
        """Take note of an edit. After one to Python `code`, the processes that have the old code are replaced."""
        if self._build and self._build.edition == self.edition:
            self._build_outdated_at = time.monotonic()
        self._edited_at = time.monotonic()
        with self._drafter_lock:  # so that the old drafter answers no request for the new edition
            self.edition += 1
            if code:
                self._restart_drafter()
        if code:
            self._stop_build()

    def attend(self) -> None:
        """Start, end or give up whatever work is due. Call this often."""
        self._free_drafter()
        if self._build:
            self._attend_to_build(self._build)
        elif self.is_built() and not (self._options.out / output.MANIFEST).exists():
            self.sources_changed(code=False)  # someone has deleted the site
        elif self._outcome.edition != self.edition and time.monotonic() >= self._edited_at + _HEAD_START:
            self._start_build()

    def close(self) -> None:
        """End both processes."""
        self._stop_build()
        self._drafter.terminate()

    def _start_drafter(self) -> None:
        self._requests: list[_Request] = []
        self._drafter: Pool = _processes.Pool(1, workers.prepare_process)
        self._drafter.apply_async(_draft, (self._options, "index.html"))  # does the imports before anyone asks

    def _restart_drafter(self) -> None:
        self._drafter.terminate()
        self._start_drafter()

    def _free_drafter(self) -> None:
        """Replace a drafter that is stuck on sources which have since changed, such as a count that was too large."""
        with self._drafter_lock:
            self._requests = [request for request in self._requests if not request.answer.ready()]
            if not self._requests:
                return
            oldest = self._requests[0]
            if oldest.edition != self.edition and time.monotonic() > oldest.time + _PATIENCE:
                self._restart_drafter()

    def _start_build(self) -> None:
        receiver, sender = _processes.Pipe(duplex=False)
        process = _processes.Process(target=_build, args=(self._options, sender))
        process.start()
        sender.close()  # so that the receiver notices if the process dies
        self._build = _Build(process, receiver, self.edition)

    def _attend_to_build(self, build: _Build) -> None:
        if not build.outcome.poll():
            if build.edition != self.edition and time.monotonic() > self._build_outdated_at + _GRACE:
                self._stop_build()
            return
        failure: str | None = "The build was killed, perhaps for lack of memory."
        with suppress(EOFError):
            failure = build.outcome.recv()
        build.process.join()
        self._build = None
        self._outcome = _Outcome(build.edition, failure)
        if self._failure():
            print(f"pmsite: {failure}\nThe site will be built again after the next change.", file=sys.stderr)

    def _stop_build(self) -> None:
        if self._build:
            self._build.process.terminate()
            self._build.process.join()
            self._build = None
