"""The layout shows the design. Imports run one way: analytic, meshes, fem, cases, reports, app."""

import ast
from graphlib import TopologicalSorter
from pathlib import Path

import pytest

from verifem.cases.kinds import PACKAGES

ROOT = Path(__file__).parent.parent
BENEATH_FINDINGS = ["reports.compare", "reports.numbers", "reports.prose", "cases.outcome"]
ALLOWED = {
    "analytic": ["analytic"],
    "meshes": ["meshes", "analytic"],
    "fem": ["fem", "meshes", "analytic"],
    "cases": ["cases", "fem", "meshes", "analytic"],
    "reports": ["reports", "cases.outcome", "cases.figures", "meshes.processes"],
    "reports/answers": ["reports.answers", "reports.findings", *BENEATH_FINDINGS],
    "reports/findings": ["reports.findings", *BENEATH_FINDINGS],
    "reports/compare": ["reports.compare", "reports.numbers", "cases.outcome"],
}
LAYERS = ["analytic", "meshes", "fem", "cases", "reports", "app"]
PARTS = {
    "case",
    "tables",
    "quantities",
    "methods",
    "rated",
    "stresses",
    "figures",
    "ladder",
    "plots",
    "charts",
}


def module_name(path):
    parts = path.relative_to(ROOT).with_suffix("").parts
    return ".".join(("verifem", *(each for each in parts if each not in ("app", "__init__"))))


MODULES = {module_name(path): path for layer in LAYERS for path in (ROOT / layer).rglob("*.py")}


def imported_by(path):
    """Anywhere in the file: inside functions, and under TYPE_CHECKING, too."""
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert node.level == 0, f"{path} has a relative import"
            inner = (f"{node.module}.{alias.name}" for alias in node.names)
            yield from (name if name in MODULES else node.module for name in inner)


def imports(folder):
    return {name for path in (ROOT / folder).rglob("*.py") for name in imported_by(path)}


@pytest.mark.parametrize("layer", ALLOWED)
def test_a_layer_imports_only_those_beneath_it(layer):
    ours = {name for name in imports(layer) if name.split(".")[0] == "verifem"}
    allowed = tuple(f"verifem.{name}" for name in ALLOWED[layer])
    assert ours
    assert not {name for name in ours if not name.startswith(allowed)}


def test_only_meshes_imports_gmsh():
    assert [layer for layer in LAYERS if "gmsh" in imports(layer)] == ["meshes"]


def test_no_imports_run_in_a_circle():
    graph = {name: MODULES.keys() & imported_by(path) for name, path in MODULES.items()}
    assert len(list(TopologicalSorter(graph).static_order())) == len(MODULES)


def test_every_kind_is_listed_and_has_the_usual_parts():
    kinds = ROOT / "cases" / "kinds"
    folders = {starter.parent for starter in kinds.rglob("starter.toml")}
    assert folders == {kinds.joinpath(*package.split(".")) for package in PACKAGES.values()}
    assert {path.stem for each in folders for path in each.glob("*.py")} <= PARTS | {"__init__"}


def test_every_folder_of_source_is_a_package():
    assert [path for path in MODULES.values() if not path.with_name("__init__.py").exists()] == []


def test_every_data_file_is_of_a_type_that_is_installed():
    files = (path for layer in LAYERS for path in (ROOT / layer).rglob("*") if path.is_file())
    loose = {path.suffix for path in files if "templates" not in path.parts}
    assert loose <= {".py", ".pyc", ".typed", ".toml", ".typ"}, "Add it to package-data"
