"""The number of jobs follows the free memory, and a lack of it is called that."""

from concurrent.futures import Future
from types import SimpleNamespace

import numpy as np
import pytest

import verifem
from samples.cases import roller
from verifem.fem.solvers.direct import elimination
from verifem.running import machine
from verifem.running.plan import queued_among, would_delay

GB = 2**30


def lay_out(root, files):
    for name, text in files.items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_text(f"{text}\n")
    return root


def test_the_limit_of_a_group_above_counts(tmp_path):
    files = {"proc/self/cgroup": "0::/pod/job"}
    for group, most in (("pod", 4 * GB), ("pod/job", "max")):
        folder = f"sys/fs/cgroup/{group}/memory"
        files |= {f"{folder}.max": most, f"{folder}.current": 3 * GB}
        files |= {f"{folder}.stat": f"anon 1\ninactive_file {GB}"}
    assert [*machine.room_in_groups(lay_out(tmp_path, files))] == [2 * GB]


def test_an_older_container_shows_its_group_as_the_root(tmp_path):
    folder = "sys/fs/cgroup/memory/memory"
    files = {"proc/self/cgroup": "4:memory:/docker/abc\n1:cpu,cpuacct:/docker/abc"}
    files |= {f"{folder}.limit_in_bytes": 3 * GB, f"{folder}.usage_in_bytes": 2 * GB}
    files |= {f"{folder}.stat": "total_inactive_file 0"}
    assert [*machine.room_in_groups(lay_out(tmp_path, files))] == [GB]


def test_a_system_without_groups_has_no_such_limit(tmp_path):
    assert [*machine.room_in_groups(tmp_path)] == []


@pytest.mark.parametrize(
    ("free", "room", "jobs"), [(64, [], 8), (5, [], 2), (64, [7], 3), (1, [], 1)]
)
def test_the_jobs(free, room, jobs, monkeypatch):
    monkeypatch.setattr(machine, "_cores", lambda: 8)
    monkeypatch.setattr(machine, "room_in_groups", lambda: [each * GB for each in room])
    memory = SimpleNamespace(available=free * GB)
    monkeypatch.setattr(machine.psutil, "virtual_memory", lambda: memory)
    assert machine.usual_jobs() == jobs


def test_a_factor_that_does_not_fit_is_no_loose_body(monkeypatch):
    monkeypatch.setattr(elimination, "_own_rows", lambda *_: np.empty(2**58))
    assert "the memory ran out" in verifem.verify(verifem.build(roller())).message


@pytest.mark.parametrize(
    ("cases", "cores", "threaded"),
    [("S", 2, "S"), ("Sqq", 2, "Sqq"), ("Sqqqqqq", 2, "qq"), ("SSS", 2, "SS"), ("Sqq", 8, "Sqq")],
)
def test_a_case_takes_threads_only_where_a_core_would_stand_idle(cases, cores, threaded):
    """S is a slow case, and q a quick one."""
    queued = queued_among([each == "S" for each in cases], cores)
    assert queued == [True] * (len(cases) - len(threaded)) + [False] * len(threaded)


@pytest.mark.parametrize(
    ("solved", "unsolved", "waits"),
    [("q", "Sq", True), ("qq", "S", False), ("S", "qqq", False), ("S", "SS", True)],
)
def test_drawing_takes_no_core_from_a_slow_case(solved, unsolved, waits):
    cases = [SimpleNamespace(is_slow=each == "S") for each in solved + unsolved]
    started = {number: Future() for number in range(len(cases))}
    for number in range(len(solved)):
        started[number].set_result(None)
    assert would_delay(cases, started, cores=2) == waits
