"""Solve FE models in a child process, where a crash or a hang costs only the case in hand."""

import pickle
import subprocess
import threading
from contextlib import suppress
from dataclasses import dataclass

from verifem.cases.case import Case, Progress
from verifem.cases.outcome import Analysis
from verifem.meshes.processes.pipes import meet_parent, send, start_child
from verifem.running.solving import analyse, failure_text


@dataclass(frozen=True)
class Job:
    """`values_only` is for a sweep's point: it leaves the fields behind.

    A `threaded` job may take a second core.
    """

    case: Case
    values_only: bool
    seconds: float
    threaded: bool = False


@dataclass(frozen=True)
class Answer:
    """A kind with no FE model has neither an analysis nor a failure."""

    analysis: Analysis | None = None
    failure: str = ""


def _was_killed(child: "subprocess.Popen[bytes]") -> bool:
    """As Linux and macOS end a process when the memory runs out."""
    with suppress(subprocess.TimeoutExpired):
        return child.wait(1) == -9
    return False


class Worker:
    """One child at a time. It serves job after job, since it takes seconds to start."""

    def __init__(self) -> None:
        self._child: subprocess.Popen[bytes] | None = None
        self._is_closed = False
        self._starting = threading.Lock()

    def _living_child(self) -> subprocess.Popen[bytes] | None:
        """None once closed."""
        with self._starting:
            if self._is_closed:
                return None
            if self._child is None or self._child.poll() is not None:
                self._child = start_child("-m", "verifem.running.child")
            return self._child

    def solve(self, job: Job, progress: Progress) -> Answer:
        child, is_late = self._living_child(), threading.Event()
        if child is None:
            return Answer(failure="it was interrupted.")
        assert child.stdin
        assert child.stdout

        def give_up() -> None:
            is_late.set()
            child.kill()

        timer = threading.Timer(min(job.seconds, threading.TIMEOUT_MAX), give_up)
        timer.daemon = True
        timer.start()
        try:
            send(child.stdin, job)
            while not isinstance(message := pickle.load(child.stdout), Answer):
                progress(message)
            return message
        except (OSError, EOFError, ValueError, pickle.UnpicklingError):
            was_killed = _was_killed(child)
            self._stop()
            if is_late.is_set():
                mend = "If it needs longer, raise --time-limit, or time_limit in Python"
                return Answer(failure=f"it was stopped after {job.seconds:g} s. {mend}.")
            why = (
                f", most likely as {failure_text(MemoryError())}"
                if was_killed
                else ". If memory is short, use fewer --jobs."
            )
            return Answer(failure=f"its process crashed{why}")
        finally:
            timer.cancel()

    def _stop(self) -> None:
        if child := self._child:
            child.kill()
            child.wait()

    def close(self) -> None:
        with self._starting:
            self._is_closed = True
            self._stop()


def answer_to(job: Job, progress: Progress) -> Answer:
    try:
        from verifem.fem.body import THREADED  # It loads scikit-fem, which the parent spares.

        (THREADED.set if job.threaded else THREADED.clear)()
        analysis = analyse(job.case, progress)
    except Exception as error:
        return Answer(failure=failure_text(error))
    return Answer(
        Analysis(analysis.values, peaks=analysis.peaks)
        if analysis and job.values_only
        else analysis
    )


def serve() -> None:
    """The child's side."""
    jobs, answers = meet_parent()
    while True:
        send(answers, answer_to(jobs.get(), lambda doing: send(answers, doing)))
