"""`verifem view`: solved fields in a PyVista window. The arrow keys step through them."""

import json
import os
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any

_NOT_A_FIELD = 2  # The window's exit status.


class ViewError(Exception):
    """Its text names the path, the fault and the mend."""


def _listed_fields(results: Path) -> list[Path]:
    try:
        cases = json.loads(results.read_text("utf-8"))["cases"]
        return [results.parent / name for case in cases for name in case["fields"].values()]
    except OSError as error:
        raise ViewError(f"{results}: cannot be read ({error.strerror}). Check the path.") from None
    except (ValueError, LookupError, TypeError, AttributeError):
        raise ViewError(
            f"{results}: is not a result. Name a .vtu file or an --out folder."
        ) from None


def field_files(result: Path) -> list[Path]:
    """Of a VTU file, a results.json, or the folder that holds one."""
    if result.suffix.lower() == ".vtu":
        files = [result]
    else:
        files = _listed_fields(result / "results.json" if result.is_dir() else result)
    if not files:
        mend = "Use verifem run, without --hand-only: a sweep keeps none"
        raise ViewError(f"{result}: holds no solved field. {mend}.")
    for file in files:
        if not file.is_file():
            raise ViewError(f"{file}: is missing. Check the path, or run the case again.")
    return files


def view(result: Path, picture: Path | None) -> None:
    """In a child process, since VTK aborts where it has no display or no OpenGL."""
    files = field_files(result)
    has_display = sys.platform != "linux" or {"DISPLAY", "WAYLAND_DISPLAY"} & os.environ.keys()
    if picture is None and not has_display:
        raise ViewError("There is no display for a window. Add --picture FILE.png.")
    if picture and (picture.suffix != ".png" or picture.is_dir() or not picture.parent.is_dir()):
        raise ViewError(f"{picture}: cannot be written. Name a .png file in a folder that exists.")
    command = [sys.executable, "-P", "-m", __name__, str(picture or ""), *map(str, files)]
    status = subprocess.run(command, capture_output=True, check=False).returncode
    if status == _NOT_A_FIELD:
        raise ViewError(f"{result}: a field is damaged, or not Verifem's. Run the case again.")
    if status:
        raise ViewError(
            "PyVista could not draw, perhaps for lack of OpenGL. ParaView opens the files."
        )


def _show(picture: str, files: Sequence[str]) -> int:
    import pyvista

    fields: list[Any] = [pyvista.read(file) for file in files]
    if not all("von_mises" in field.point_data for field in fields):
        return _NOT_A_FIELD
    plotter = pyvista.Plotter(off_screen=bool(picture), title="Verifem")
    current = 0

    def step(by: int) -> None:
        nonlocal current
        current = (current + by) % len(fields)
        field = fields[current]
        plotter.clear_actors()
        for title in list(plotter.scalar_bars.keys()):
            plotter.remove_scalar_bar(title)
        bar = {"title": "Von Mises, MPa", "vertical": True, "position_x": 0.86}
        plotter.add_mesh(field, scalars="von_mises", cmap="turbo", scalar_bar_args=bar)
        keys = (
            f"  ({current + 1} of {len(fields)}: use the arrow keys)"
            if len(fields) > 1 and not picture
            else ""
        )
        plotter.add_text(Path(files[current]).stem + keys, font_size=10)
        if field.points[:, 2].any():
            plotter.view_vector((-0.8, 0.35, 0.5), viewup=(0, 1, 0))
        else:
            plotter.view_xy()
        plotter.reset_camera()

    step(0)
    plotter.add_key_event("Right", lambda: step(1))
    plotter.add_key_event("Left", lambda: step(-1))
    plotter.show(screenshot=picture or False)
    return 0


if __name__ == "__main__":
    raise SystemExit(_show(sys.argv[1], sys.argv[2:]))
