"""Solids in the report, in VTU files and in `verifem view`."""

import math
import sys

import meshio
import numpy as np
import pytest
from matplotlib.image import imread
from pytest import approx

import verifem
from samples.parts import tube
from verifem.cli import main
from verifem.reports.figures import solid_plots


@pytest.fixture(scope="module")
def twisted():
    return verifem.verify(
        verifem.build(tube(load=[], torque="50 N m", length="100 mm"), name="bar")
    )


@pytest.fixture(scope="module")
def folder(twisted, tmp_path_factory):
    return verifem.write_report(twisted, tmp_path_factory.mktemp("solid")).parent


def test_the_vtu_holds_the_solid_and_its_stresses(folder):
    mesh = meshio.read(folder / "bar.tube.vtu")
    corners = mesh.points[mesh.cells_dict["tetra10"][:, :4]]
    volumes = np.linalg.det(corners[:, 1:] - corners[:, :1]) / 6
    assert volumes.min() > 0
    assert volumes.sum() == approx(math.pi * (20**2 - 17**2) * 100 / 2, rel=0.01)
    torsion = 16 * 50_000 * 40 / (math.pi * (40**4 - 34**4))
    assert mesh.point_data["von_mises"].max() == approx(3**0.5 * torsion, rel=0.005)


def test_the_report_stays_whole_when_the_renderer_dies(twisted, tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "executable", str(tmp_path / "no-python"))
    painted = []
    paint = solid_plots._paint
    monkeypatch.setattr(solid_plots, "_paint", lambda *given: painted.append(paint(*given)))
    page = verifem.write_report(twisted, tmp_path).read_text("utf-8")
    assert len(painted) == page.count("data:image/png") - 1 == 4  # One is the summary's.
    assert "could not be drawn" not in page


def test_view_writes_a_picture(folder, tmp_path, capsys):
    status = main(["view", str(folder), "--picture", str(tmp_path / "bar.png")])
    if "OpenGL" in capsys.readouterr().err:
        pytest.skip("this machine has no OpenGL")
    assert status == 0
    is_coloured = np.ptp(imread(tmp_path / "bar.png")[..., :3], axis=-1) > 0.05
    assert is_coloured[: len(is_coloured) * 3 // 4].mean() > 0.02  # Above the colour bar.


@pytest.mark.parametrize(
    ("name", "message"),
    [("gone.vtu", "is missing"), ("gone", "cannot be read"), ("report.html", "is not a result")],
)
def test_view_names_what_it_cannot_open(name, message, folder, capsys):
    assert main(["view", str(folder / name)]) == 2
    assert message in capsys.readouterr().err


def test_view_says_that_a_sweep_keeps_no_field(tmp_path, capsys):
    (tmp_path / "results.json").write_text('{"cases": [{"fields": {}}]}', "utf-8")
    assert main(["view", str(tmp_path)]) == 2
    assert "a sweep keeps none" in capsys.readouterr().err


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux can lack a display")
def test_view_without_a_display_offers_a_picture(folder, monkeypatch, capsys):
    for name in ("DISPLAY", "WAYLAND_DISPLAY"):
        monkeypatch.delenv(name, raising=False)
    assert main(["view", str(folder)]) == 2
    assert "--picture" in capsys.readouterr().err
