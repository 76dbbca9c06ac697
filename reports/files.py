"""Write a report's files. None replaces an older one until all are whole."""

import re
from collections.abc import Collection, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, nullcontext
from itertools import count
from pathlib import Path

from verifem.cases.figures import Field
from verifem.reports.compare.result import Result
from verifem.reports.drafts import Drafts
from verifem.reports.export.junit import junit_xml
from verifem.reports.export.results_json import results_json
from verifem.reports.export.tables import results_csv
from verifem.reports.figures.pictures import Pictures
from verifem.reports.html.page import report_page

MESH_FORMATS = ("msh", "inp")


def _slugs(results: Sequence[Result]) -> list[str]:
    """Names that are safe in a file name or a link, and differ in more than letter case."""
    slugs: dict[str, str] = {}
    for result in results:
        base = re.sub(r"[^\w-]+", "-", result.name)[:50].strip("-") or "case"
        trials = (f"{base}-{number}" if number > 1 else base for number in count(1))
        slug = next(trial for trial in trials if trial.casefold() not in slugs)
        slugs[slug.casefold()] = slug
    return list(slugs.values())


def _fields(result: Result) -> Mapping[str, Field]:
    analysis = result.workings and result.workings.analysis
    return analysis.fields if analysis else {}


def _write_fields(field: Field, vtu: Path, meshes: Mapping[str, Path]) -> None:
    # meshio loads slowly.
    from verifem.reports.export.mesh_files import write_mesh, write_vtu

    write_vtu(field, vtu)
    for form, path in meshes.items():
        write_mesh(field, path, form)


def write_page(drafts: Drafts, page: str, pdf: bool, stem: str = "report") -> None:
    if pdf:
        from verifem.reports.pdf.typesetting import typeset

        drafts.path(f"{stem}.pdf").write_bytes(typeset(page))
    drafts.write(f"{stem}.html", page)


def write_files(
    results: Sequence[Result],
    folder: Path,
    pdf: bool = False,
    meshes: Collection[str] = (),
    pictures: Pictures | None = None,
    brief: bool = False,
) -> Path:
    folder.mkdir(parents=True, exist_ok=True)
    slugs = _slugs(results)
    names = [
        {name: f"{slug}.{name}.vtu" for name in _fields(result)}
        for result, slug in zip(results, slugs, strict=True)
    ]
    # Compressing the fields frees the interpreter, so they are written while the page is made.
    with Drafts(folder) as drafts, ThreadPoolExecutor(1) as aside:
        writing = [
            aside.submit(
                _write_fields,
                field,
                drafts.path(own[name]),
                {form: drafts.path(own[name].removesuffix("vtu") + form) for form in meshes},
            )
            for result, own in zip(results, names, strict=True)
            for name, field in _fields(result).items()
        ]
        try:
            drafts.write("results.json", results_json(results, names))
            drafts.write("results.csv", results_csv(results))
            drafts.write("junit.xml", junit_xml(results))
            with nullcontext(pictures) if pictures else closing(Pictures()) as drawing:
                page = report_page(results, slugs, names, drawing, brief)
            write_page(drafts, page, pdf)
            for each in writing:
                each.result()
        finally:
            aside.shutdown(cancel_futures=True)
    return folder / "report.html"
