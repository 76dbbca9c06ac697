"""`verifem faces`: a part's faces as a table, and a page on which to pick them."""

from pathlib import Path
from typing import Any

import numpy as np
from rich import box
from rich.console import Console
from rich.table import Table

from verifem.analytic.components.part.geometry import Face
from verifem.cases.reading.reader import CaseError
from verifem.cases.shaped.alone import ShapeAlone
from verifem.cases.shaped.reading import build_shape, read_shape
from verifem.cases.shaped.skin import skin_of
from verifem.reports.drafts import Drafts
from verifem.reports.html.templating import render
from verifem.reports.numbers import number
from verifem.reports.terminal import plain

_STEPS = 100_000  # The page's coordinates are whole numbers: this many to the part's size.


def _is_step(path: Path) -> bool:
    if path.suffix.lower() in (".step", ".stp", ".p21"):
        return True
    try:
        with path.open("rb") as file:
            return b"ISO-10303-21" in file.read(40)
    except OSError:
        return False


def shape_in(path: Path, solid: int | None) -> ShapeAlone:
    """Raises CaseError."""
    if _is_step(path):
        shape = {"file": str(path)} | ({"solid": solid} if solid else {})
        try:
            return build_shape({"kind": "part", "model": "solid", "shape": shape}, str(path))
        except CaseError as error:
            mend = "\nTo list the faces of one, add --solid and its number."
            raise CaseError(f"{error}{mend * ('solid = 1' in str(error))}") from None
    if solid:
        raise CaseError(f"{path}: --solid is for a STEP file. In a case, write solid in [shape].")
    return read_shape(path)


def _kind_of(case: ShapeAlone, face: Face) -> str:
    kind = "hollow " * face.is_hollow * (face.type != "line") + face.type
    if face.normal and max(map(abs, face.normal)) > 1 - 1e-9:
        axis = int(np.abs(face.normal).argmax())
        kind += f" {'+' if face.normal[axis] > 0 else '−'}{'xyz'[axis]}"
    return f"{kind} Ø{case.written(face.diameter, 5)}" if face.diameter else kind


def _row(case: ShapeAlone, face: Face) -> dict[str, Any]:
    return {
        "number": face.number,
        "kind": _kind_of(case, face),
        "area": number(face.area / case.scale**2),
        "centre": ", ".join(case.written(each, 4) for each in face.centre),
        "namings": [{"table": each.table, "faces": each.faces} for each in case.namings(face)],
    }


def _summary(case: ShapeAlone, noun: str) -> str:
    geometry, unit = case.geometry, case.length_unit
    spans = (
        f"{letter} from {case.written(low)} to {case.written(high)}"
        for letter, low, high in zip("xyz", *geometry.box, strict=False)
    )
    volume = f"The volume is {number(geometry.volume / case.scale**3, 6)} {unit}³."
    return f"{len(geometry.faces)} {noun}s. In {unit}: {', '.join(spans)}. {volume}"


def _drawing(case: ShapeAlone) -> dict[str, Any]:
    skin, geometry = skin_of(case.part), case.geometry
    middle = (skin.corners.min(axis=(0, 1)) + skin.corners.max(axis=(0, 1))) / 2

    def flat(points: Any) -> Any:
        spatial = np.pad(points, (0, 1)) if np.shape(points) == (2,) else np.asarray(points)
        return np.rint((spatial - middle) * _STEPS / geometry.size).astype(int).ravel().tolist()

    return {
        "size": _STEPS,
        "triangles": flat(skin.corners),
        "owners": skin.owners.tolist(),
        "edges": [flat(segments) for segments in skin.edges.values()],
        "spots": [flat(face.point) for face in geometry.faces],
    }


def _print(rows: list[dict[str, Any]], noun: str, heading: str) -> None:
    table = Table(box=box.SIMPLE_HEAD, pad_edge=False, collapse_padding=True, show_edge=False)
    table.add_column(noun.title(), justify="right")
    table.add_column("Type")
    table.add_column("Area", justify="right", overflow="fold")
    table.add_column("Centre", overflow="fold")
    table.add_column("on =", no_wrap=True)
    for row in rows:
        cells = row["number"], row["kind"], row["area"], row["centre"], row["namings"][0]["table"]
        table.add_row(*(plain(str(cell)) for cell in cells))
    terminal = Console()
    if not terminal.is_terminal:
        terminal.width = 200  # A line for each face, for those who search the list.
    terminal.print(plain(heading), end="\n\n", soft_wrap=True)
    terminal.print(table)


def list_faces(case: ShapeAlone, name: str, folder: Path) -> Path:
    noun = "face" if case.dimension == 3 else "edge"
    rows, summary = [_row(case, face) for face in case.geometry.faces], _summary(case, noun)
    _print(rows, noun, f"{name}: {summary}")
    shown = {"name": case.title or name, "noun": noun, "summary": summary, "unit": case.length_unit}
    with Drafts(folder) as drafts:
        drafts.write("faces.html", render("faces.html", rows=rows, part=_drawing(case), **shown))
    return folder / "faces.html"
