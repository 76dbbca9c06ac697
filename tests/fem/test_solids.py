"""Three-dimensional and axisymmetric elasticity, beyond the benchmarks of the selfcheck."""

import numpy as np
import pytest
from pytest import approx
from scipy.sparse.linalg import spsolve

from verifem.analytic.mechanics.elastic import SolidStress
from verifem.fem.body import Body
from verifem.fem.checks import SolveError
from verifem.fem.contact.parts import Freedom, Interface, Part
from verifem.fem.contact.solver import solve_contact
from verifem.fem.elements import solid
from verifem.fem.elements.solid import SolidElasticity
from verifem.fem.elements.solid_loads import on_side
from verifem.selfcheck.contact import two_spheres
from verifem.selfcheck.shapes import STEEL, brick

both_elements = pytest.mark.parametrize("tetrahedral", [False, True], ids=["prisms", "tetrahedra"])


@both_elements
def test_a_manufactured_solution_converges_at_the_theoretical_rate(tetrahedral):
    """The gradient of a harmonic function needs no body force. Its energy error falls as h²."""
    errors, sizes = [], []
    for layers in (3, 9):
        mesh = brick(0, 1, 1 / layers, layers)
        x, y, z = mesh.points.T
        grow = np.exp(2**0.5 * z)
        sines = np.sin(x) * np.sin(y)
        exact = (grow * [np.cos(x) * np.sin(y), np.sin(x) * np.cos(y), 2**0.5 * sines]).T
        supports = dict.fromkeys(("start", "end", "left", "right", "top", "bottom"), "xyz")
        body = Body(SolidElasticity(mesh, STEEL, tetrahedral=tetrahedral), supports)
        lifted = exact * body.held
        forces = -(body.elasticity.stiffness @ lifted.ravel()).reshape(-1, 3)
        stress = body.stress(lifted + body.displacement(forces))
        errors.append(np.sqrt(np.mean((stress.zz - 4 * STEEL.shear_modulus * grow * sines) ** 2)))
        sizes.append(len(mesh.prisms) ** (-1 / 3))
    assert np.log(errors[0] / errors[1]) / np.log(sizes[0] / sizes[1]) == approx(2, abs=0.25)


def _block_on_its_base():
    elasticity = SolidElasticity(brick(0, 1, 0.2, 5), STEEL, tetrahedral=True)
    held = Body(elasticity, {"bottom": "xyz", "left": "x"}).held
    return elasticity, held, np.random.default_rng(0).normal(size=held.size) * ~held.ravel()


def test_the_multigrid_gives_superlus_answer_in_a_few_iterations():
    elasticity, held, forces = _block_on_its_base()
    free, solver = ~held.ravel(), elasticity.solver(held)
    exact = spsolve(elasticity.stiffness.tocsc()[free][:, free], forces[free])
    assert solver.solve(forces, 30)[free] == approx(exact, abs=1e-7 * np.abs(exact).max())
    assert not solver.solve(0 * forces).any()
    with pytest.raises(SolveError, match="did not converge"):
        solver.solve(forces, 3)


def test_the_multigrids_cycle_is_symmetric():
    elasticity, held, first = _block_on_its_base()
    cycle, second = elasticity.solver(held).precondition, first * first
    assert first @ cycle(second) == approx(second @ cycle(first), rel=1e-9)


def test_prisms_need_no_one_table(monkeypatch):
    """Two threads that both find the cache empty each get a table of their own."""
    mesh = brick(0, 1, 0.5, 2)
    usual = SolidElasticity(mesh, STEEL).stiffness
    monkeypatch.setattr(solid, "prism", solid.prism.__wrapped__)
    assert SolidElasticity(mesh, STEEL).stiffness.data == approx(usual.data)


def test_a_loose_solid_is_an_error():
    with pytest.raises(SolveError, match="not held"):
        Body(SolidElasticity(brick(0, 1, 0.5, 2), STEEL), {"bottom": "xy"})


@pytest.mark.parametrize("friction", [0, 0.3])
def test_contact_patch_test_in_space(friction):
    """The meshes differ both across the contact and along it."""
    upper, lower = (
        Body(SolidElasticity(mesh, STEEL), {face: "y", "left": "x", "start": "z"})
        for mesh, face in ((brick(0, 1, 0.35, 3), "top"), (brick(-1, 0, 0.22, 4), "bottom"))
    )
    parts = [Part(upper, freedoms=(Freedom("y", -7),)), Part(lower)]
    contact = solve_contact(parts, [Interface((0, "bottom"), (1, "top"), friction)], reach=0.1)
    assert contact.patches[0].pressure == approx(7, rel=1e-6)
    for part in contact.parts:
        assert part.stress.von_mises == approx(7, rel=1e-6)


def test_a_side_pressure_sums_to_its_resultant():
    forces = on_side(brick(0, 1, 0.4, 3), "top", lambda normals: 5 + 0 * normals[..., 0], 0.1, 0.5)
    assert forces.sum(axis=0) == approx((0, -2, 0))


def test_two_spheres_approach_hertz_as_their_contact_narrows():
    """Hertz takes half-spaces. With the benchmark's own crush, a / R is 0.2, and he is 4 % low."""
    errors = [
        two_spheres(crush, 0.5)[0]["stress at the centre"] / (-2798.3 * (crush / 4) ** 0.5) - 1
        for crush in (4, 1, 0.25)
    ]
    assert errors[1] < 0.03
    assert errors[2] < errors[1] / 2 < errors[0] / 4


def test_principal_stresses_are_the_eigenvalues():
    rng = np.random.default_rng(0)
    values = np.sort(rng.integers(-3, 4, (300, 3)) * 100.0)  # Many repeat, or are all zero.
    axes = np.linalg.qr(rng.normal(size=(300, 3, 3)))[0]
    tensors = (axes * values[:, None]) @ axes.swapaxes(1, 2)
    stress = SolidStress(*tensors.T[[0, 1, 2, 0, 1, 2], [0, 1, 2, 1, 2, 0]])
    assert stress.principal == approx(values, abs=1e-4)
