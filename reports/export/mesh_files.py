"""Solved fields as VTU files, and their meshes for Gmsh, Abaqus or CalculiX."""

from pathlib import Path

import meshio
import numpy as np

from verifem.cases.figures import Field, Floats, Ints, SolvedSolid


def _in_space(values: Floats) -> Floats:
    return np.pad(values, ((0, 0), (0, 3 - values.shape[1]))) if values.ndim == 2 else values


def _joined(field: Field) -> tuple[Floats, str, Ints, Ints]:
    """The points, the cells' type, the cells, and the body of each."""
    starts = np.cumsum([0, *(len(body.points) for body in field)])
    own = [body.tetrahedra if isinstance(body, SolvedSolid) else body.triangles for body in field]
    return (
        _in_space(np.concatenate([body.points for body in field])),
        "tetra10" if isinstance(field[0], SolvedSolid) else "triangle6",
        np.concatenate([each + starts[number] for number, each in enumerate(own)]),
        np.concatenate([np.full(len(each), number) for number, each in enumerate(own)]),
    )


def write_vtu(field: Field, path: Path) -> None:
    points, shape, cells, owners = _joined(field)
    data = {
        name: _in_space(np.concatenate([body.data[name] for body in field])).astype(np.float32)
        for name in field[0].data
    }
    cells, owners = cells.astype(np.int32), owners.astype(np.int32)
    meshio.Mesh(points, [(shape, cells)], data, {"body": [owners]}).write(path, "vtu")


def write_mesh(field: Field, path: Path, form: str) -> None:
    points, shape, cells, owners = _joined(field)
    if form == "msh":
        tags = {"gmsh:physical": [owners + 1], "gmsh:geometrical": [owners + 1]}
        meshio.Mesh(points, [(shape, cells)], cell_data=tags).write(path, "gmsh22", binary=False)
        return
    sets = {f"BODY{number + 1}": [np.flatnonzero(owners == number)] for number in range(len(field))}
    mesh = meshio.Mesh(points, [(shape, cells)], cell_sets=sets)
    mesh.write(path, "abaqus", float_fmt=".12e")  # CalculiX reads 20 characters of a number.
    # meshio picks a hybrid element that only Abaqus has.
    path.write_bytes(path.read_bytes().replace(b"TYPE=C3D10MH", b"TYPE=C3D10", 1))
