"""The bundled table of materials, as `verifem materials` prints it."""

import math

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from verifem.cases.materials.grades import Grade, grades
from verifem.cases.materials.material import Material
from verifem.reports.terminal import plain

_LEGEND = (
    "Name a material by either of its names. A size is the largest diameter or thickness for "
    "which the strengths hold; past the last, they are unknown. Least values are specified "
    "ones, and typical values are not guaranteed. The conditions are +N normalised, +QT quenched "
    "and tempered, +AT solution-annealed, and T6 solution-treated and aged."
)


def _cell(value: float | None, scale: float = 1) -> str:
    return f"{value * scale:.4g}" if value else "-"


def _names(grade: Grade, material: Material) -> Text:
    kind = ("typical" if grade.is_typical else "least") if grade.sizes else "no strength"
    lines = [f"or {grade.bare_name}"] * bool(grade.bare_name)
    lines.append(kind + ", brittle" * bool(material.brittle))
    return Text.assemble(plain(grade.name, "bold"), "\n", plain("\n".join(lines)))


def _row(grade: Grade) -> list[Text | str]:
    material = Material.model_validate(grade.name)
    sizes = ("any" if math.isinf(each.up_to) else _cell(each.up_to) for each in grade.sizes)
    return [
        _names(grade, material),
        _cell(material.youngs_modulus, 1e-3),
        _cell(material.poissons_ratio),
        _cell(material.density),
        _cell(material.thermal_expansion, 1e6),
        "\n".join(sizes),
        "\n".join(_cell(each.yield_strength) for each in grade.sizes),
        "\n".join(_cell(each.tensile_strength) for each in grade.sizes),
    ]


def print_materials() -> None:
    table = Table(box=box.HORIZONTALS, pad_edge=False, collapse_padding=True, show_lines=True)
    table.add_column("Material", overflow="fold")
    for heading in (
        "E\nGPa",
        "Poisson\nratio",
        "Density\nkg/m³",
        "Expansion\n1e-6/K",
        "Size\nmm",
        "Yield\nMPa",
        "Tensile\nMPa",
    ):
        table.add_column(heading, justify="right", no_wrap=True)
    for grade in grades().values():
        table.add_row(*_row(grade))
    terminal = Console()
    terminal.print(table)
    terminal.print(plain(_LEGEND))
    terminal.print(plain("\nSources", "bold"))
    for grade in grades().values():
        terminal.print(plain(f"{grade.name}: {grade.keys['source']}."))
