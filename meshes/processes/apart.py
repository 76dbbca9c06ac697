"""Run Gmsh or VTK in a child process, where a crash or a hang costs only the attempt in hand."""

import atexit
import os
import pickle
import subprocess
import threading
from collections.abc import Callable
from contextlib import suppress
from typing import Any, TypeVar

from verifem.meshes.errors import MeshError
from verifem.meshes.processes.pipes import send, start_child

Answer = TypeVar("Answer")

_CHILD = "verifem.meshes.processes.child"
_BUSY = 10  # How many times slower than its work a child may be, on a machine that is shared.


class CrashError(Exception):
    """The child crashed, or worked for too long."""


class Child:
    """It serves call after call, and ends with its parent."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._process: subprocess.Popen[bytes] | None = None
        self._parent = 0

    def _living(self) -> subprocess.Popen[bytes]:
        if not self._process or self._parent != os.getpid() or self._process.poll() is not None:
            self._parent = os.getpid()
            self._process = start_child("-m", _CHILD, OPENBLAS_NUM_THREADS="1", OMP_NUM_THREADS="1")
        return self._process

    def stop(self) -> None:
        process, self._process = self._process, None
        if process and self._parent == os.getpid():
            with suppress(OSError), process:
                process.kill()

    def call(
        self, work: float, wait: float, function: Callable[..., Answer], *arguments: Any
    ) -> Answer:
        """Its answer or its exception, within so many seconds of `work` and of `wait`."""
        with self._lock:
            process = self._living()
            assert process.stdin
            assert process.stdout
            timer = threading.Timer(wait, process.kill)
            timer.daemon = True
            timer.start()
            try:
                send(process.stdin, (work, function, arguments))
                answer: Answer | Exception = pickle.load(process.stdout)
            except (OSError, EOFError, pickle.UnpicklingError):
                self.stop()
                raise CrashError from None
            except BaseException:  # Its answer must not reach the next caller.
                self.stop()
                raise
            finally:
                timer.cancel()
        if isinstance(answer, Exception):
            raise answer
        return answer


_MESHER = Child()
atexit.register(_MESHER.stop)


def apart(seconds: float, function: Callable[..., Answer], *arguments: Any) -> Answer:
    """For Gmsh. Raises MeshError if it crashes, or works for over `seconds`."""
    try:
        return _MESHER.call(seconds, _BUSY * (seconds + 5), function, *arguments)
    except CrashError:
        raise MeshError(f"Gmsh crashed, or did not finish in {seconds:.0f} s") from None
