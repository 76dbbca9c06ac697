"""A crash, a hang, a full disk or Ctrl-C costs only the case in hand. Finished solves are kept."""

import errno
import json
import os
import signal
import socket
import subprocess
import sys
from pathlib import Path

import pytest

import verifem
from verifem.cases.bundled import starter
from verifem.cli import main
from verifem.reports.drafts import Drafts
from verifem.reports.figures import render
from verifem.running import cache

SHOULDER = starter("shaft-shoulder")
RUN = ["run", "a.toml", "b.toml", "--jobs", "1"]


@pytest.fixture(autouse=True)
def two_cases(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("VERIFEM_CACHE", str(tmp_path / "cache"))
    Path("a.toml").write_text(SHOULDER, "utf-8")
    Path("b.toml").write_text(SHOULDER.replace("1.5 mm", "2 mm"), "utf-8")


@pytest.fixture
def fake(tmp_path, monkeypatch):
    """Put a module of our own in a library's place, for child processes."""

    def plant(module, code):
        (tmp_path / "fakes").mkdir(exist_ok=True)
        (tmp_path / "fakes" / f"{module}.py").write_text(code)
        monkeypatch.setenv("PYTHONPATH", str(tmp_path / "fakes"))

    return plant


def written():
    return json.loads(Path("verifem-out/results.json").read_text())["cases"]


@pytest.mark.parametrize("death", ["os.abort()", "os.kill(os.getpid(), 9)"])
def test_a_crash_in_gmsh_costs_one_case_its_fe_values(fake, death, capsys):
    fake("gmsh", f"import os; os.unlink(__file__); print('noise', flush=True); {death}")
    assert main(RUN) == 3
    lost, kept = written()
    assert (lost["status"], kept["status"]) == ("failed", "solved")
    assert lost["quantities"]["kt_bending"]["hand"] > 1
    assert kept["quantities"]["kt_bending"]["fem"] > 1
    assert "a: its process crashed" in capsys.readouterr().err
    assert ("the memory ran out" in lost["message"]) == ("kill" in death)


def test_a_hang_in_gmsh_is_stopped(fake):
    fake("gmsh", "import time; time.sleep(3600)")
    assert main(["run", "a.toml", "--time-limit", "3"]) == 3
    assert "stopped after 3 s" in written()[0]["message"]


@pytest.mark.parametrize("fault", ["import os; os.abort()", "import time; time.sleep(3600)"])
def test_a_crash_or_a_hang_in_vtk_leaves_the_drawing_to_matplotlib(fake, fault, monkeypatch):
    fake("pyvista", fault)
    monkeypatch.setattr(render, "_SECONDS", (3, 0))
    assert render.Renderer().bitmaps([]) is None


def test_a_full_disk_leaves_every_old_file(monkeypatch, capsys):
    assert main([*RUN, "--hand-only"]) == 0
    before = {path: path.read_bytes() for path in Path("verifem-out").iterdir()}
    write = Drafts.write

    def fill_up(drafts, name, text):
        write(drafts, name, text[:100])
        if name == "report.html":
            raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    monkeypatch.setattr(Drafts, "write", fill_up)
    assert main([*RUN, "--hand-only"]) == 2
    assert "Make room" in capsys.readouterr().err
    assert {path: path.read_bytes() for path in Path("verifem-out").iterdir()} == before


@pytest.mark.skipif(os.name == "nt", reason="Windows sends Ctrl-C to a whole console")
def test_ctrl_c_keeps_the_old_report_and_the_finished_solves(fake):
    Path("verifem-out").mkdir()
    Path("verifem-out/report.html").write_text("old")
    with subprocess.Popen(
        [sys.executable, "-u", "-m", "verifem", *RUN],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as run:
        next(line for line in run.stdout if line.startswith("a:"))
        run.send_signal(signal.SIGINT)
        errors = run.communicate(timeout=60)[1]
    assert (run.returncode, "Traceback" in errors) == (130, False)
    assert [path.read_text() for path in Path("verifem-out").iterdir()] == ["old"]
    fake("gmsh", "raise SystemExit(1)")
    assert main(["run", "a.toml"]) == 0


def test_a_reader_that_stops_early_does_not_cost_the_report():
    command = [sys.executable, "-m", "verifem", *RUN, "--hand-only"]
    with subprocess.Popen(command, stdout=subprocess.PIPE) as run:
        run.stdout.close()
    assert (run.returncode, len(written())) == (0, 2)


@pytest.mark.skipif(sys.platform == "win32", reason="a socket cannot be a stream there")
def test_nor_does_one_whose_pipe_is_a_socket():
    ours, theirs = socket.socketpair()
    ours.close()
    with theirs:
        run = subprocess.run([sys.executable, "-m", "verifem", *RUN, "--hand-only"], stdout=theirs)
    assert (run.returncode, len(written())) == (0, 2)


def test_only_a_change_of_the_part_or_the_program_solves_again(fake, monkeypatch):
    assert main(["run", "a.toml"]) == 0
    first = written()[0]["quantities"]["kt_torsion"]
    fake("gmsh", "raise SystemExit(1)")
    edited = SHOULDER.replace("Bearing", "Other").replace("2.1", "3.3").replace("30 mm", "3 cm")
    Path("a.toml").write_text(edited, "utf-8")
    assert main(["run", "a.toml"]) == 0
    assert written()[0]["quantities"]["kt_torsion"] == first
    assert written()[0]["quantities"]["kt_bending"]["claim"]["verdict"] == "contradicted"
    assert main(["run", "b.toml"]) == 3
    assert main(["run", "a.toml", "--no-cache"]) == 3
    monkeypatch.setattr(cache, "program_fingerprint", lambda: "a later release")
    assert main(["run", "a.toml"]) == 3


def test_a_tighter_tolerance_is_another_solve():
    case = verifem.load("a.toml")
    tighter = case.model_copy(update={"tolerance": {"kt_bending": "1 %"}})
    assert case.fingerprint() != tighter.fingerprint()


def test_a_damaged_entry_is_a_miss_and_old_ones_make_room(tmp_path, monkeypatch):
    store = cache.Cache()
    store.put("old", bytes(1000))
    (old,) = (tmp_path / "cache").iterdir()
    os.utime(old, (0, 0))
    store.put("new", bytes(1000))
    monkeypatch.setattr(cache, "MOST_BYTES", 1500)
    store.prune()
    assert (store.get("old"), store.get("new")) == (None, bytes(1000))
    (new,) = (tmp_path / "cache").iterdir()
    new.write_bytes(new.read_bytes()[:-500])
    assert store.get("new") is None


def test_a_cache_that_cannot_be_written_is_done_without(monkeypatch):
    monkeypatch.setenv("VERIFEM_CACHE", "a.toml/cache")
    Path("b.toml").write_text(starter("trailing-arm"), "utf-8")
    assert main(["run", "b.toml"]) == 0
