"""The command line: what each command does."""

import json
import tempfile
from argparse import Namespace
from collections.abc import Callable, Sequence
from contextlib import closing, nullcontext
from pathlib import Path

from rich.console import Console
from rich.progress import MofNCompleteColumn, Progress, SpinnerColumn, TextColumn, TimeElapsedColumn

from verifem.batch import read_all
from verifem.cases.bundled import starter, studies
from verifem.cases.case import Case
from verifem.cases.kinds import KINDS
from verifem.cases.reading.reader import CaseError, as_sentence, read_case
from verifem.cases.reading.schema import case_schema
from verifem.cases.sweep import points, read_axes
from verifem.cases.values.fields import InputError
from verifem.materials import print_materials
from verifem.options import parser
from verifem.reports.compare.result import Result
from verifem.reports.drafts import FileInUseError, check_replaceable
from verifem.reports.figures.pictures import Pictures
from verifem.reports.files import write_files
from verifem.reports.findings.ranking import findings
from verifem.reports.numbers import shown_in
from verifem.reports.terminal import plain, print_answers, print_result
from verifem.running.cache import Cache
from verifem.running.machine import usual_jobs
from verifem.running.plan import Plan
from verifem.running.pools import ClusterError, ClusterPool, LocalPool, Pool
from verifem.running.solving import solve_case
from verifem.streams import prepare_streams
from verifem.viewer import ViewError, view

FINDINGS, BAD_INPUT, UNSOLVED, INTERRUPTED = 1, 2, 3, 130


def _complain(message: str, style: str = "red") -> None:
    Console(stderr=True).print(plain(message, style), soft_wrap=True)


def _say(message: str) -> None:
    Console().print(plain(message), soft_wrap=True)


def _exit_status(results: Sequence[Result], strict: bool) -> int:
    statuses = {result.status for result in results}
    if "invalid" in statuses:
        return BAD_INPUT
    if "failed" in statuses:
        return UNSOLVED
    faults = (finding.level == "fault" for result in results for finding in findings(result))
    return FINDINGS if strict and any(faults) else 0


def _as_asked(case: Case, options: Namespace) -> Case:
    for warning in case.warnings:
        _complain(f"Warning: {warning}", "yellow")
    return case.model_copy(update={"report_units": options.units or case.report_units})


def _cache(options: Namespace) -> Cache | None:
    return None if options.no_cache or options.hand_only else Cache()


def _pool(options: Namespace) -> Pool | None:
    if options.hand_only:
        return None
    if options.scheduler:
        return ClusterPool(options.scheduler)
    return LocalPool(options.jobs or usual_jobs())


def _try_writing(folder: Path, *names: str) -> None:
    """Find out before the solving, not after it."""
    folder.mkdir(parents=True, exist_ok=True)
    tempfile.TemporaryFile(dir=folder).close()
    check_replaceable(folder / name for name in names)


def _solve(
    entries: Sequence[Case | Result],
    options: Namespace,
    meanwhile: Callable[[Result], None] = lambda _: None,
) -> list[Result]:
    _try_writing(options.out, "results.csv", *["report.pdf"] * options.pdf)
    console, is_sweep = Console(highlight=False), options.command == "sweep"
    doing = TextColumn("{task.description}", markup=False)
    columns = SpinnerColumn(), TimeElapsedColumn(), MofNCompleteColumn(), doing
    bar = Progress(*columns, console=console, transient=True, disable=not console.is_terminal)
    task, results = bar.add_task("", total=len(entries)), []
    plan = Plan(_pool(options), _cache(options), options.time_limit, values_only=is_sweep)

    def status(name: str, doing: str) -> None:
        bar.update(task, description=plain(f"{name}: {doing}").plain)

    solved = plan.solve_all(
        [entry for entry in entries if isinstance(entry, Case)], status, meanwhile
    )
    with bar, closing(plan.pool) if plan.pool else nullcontext(), closing(solved):
        for entry in entries:
            results.append(next(solved) if isinstance(entry, Case) else entry)
            bar.advance(task)
            if not is_sweep:
                print_result(console, results[-1])
    for result in results:
        if result.status == "failed":
            _complain(result.message or "")
    if plan.cache:
        plan.cache.prune()
    return results


def _complain_of_invalid(entries: Sequence[Case | Result]) -> None:
    for entry in entries:
        if isinstance(entry, Result) and entry.status == "invalid":
            _complain(entry.message or "")


def _run(paths: Sequence[Path], options: Namespace) -> int:
    entries = [_as_asked(e, options) if isinstance(e, Case) else e for e in read_all(paths)]
    _complain_of_invalid(entries)
    earlier = options.out / "report.html"
    if not any(isinstance(entry, Case) for entry in entries) and earlier.exists():
        _complain(f"Nothing was run. {earlier} and the files beside it are from an earlier run.")
        return BAD_INPUT
    with closing(Pictures(_cache(options))) as pictures:
        results = _solve(entries, options, *[pictures.prepare] * (not options.brief))
        report = write_files(
            results, options.out, options.pdf, options.mesh, pictures, options.brief
        )
    _say(f"\nReport: {report}")
    print_answers(Console(highlight=False), results)
    return _exit_status(results, options.strict)


def _sweep(options: Namespace) -> int:
    case = _as_asked(read_case(options.case), options)
    try:
        axes = read_axes(case, options.vary)
    except InputError as error:
        where = f"--vary {error.key}".strip()
        raise CaseError(as_sentence(f"{options.case}: {where}: {error}")) from None
    entries = [
        point
        if isinstance(point, Case)
        else Result(
            name,
            case.kind,
            "invalid",
            as_sentence(f"{options.case} with {name}: {point.key}: {point}"),
        )
        for name, point in points(case, axes).items()
    ]
    _complain_of_invalid(entries)
    if not any(isinstance(entry, Case) for entry in entries):
        return BAD_INPUT
    results = _solve(entries, options)
    from verifem.reports.sweep import Sweep, validity, write_sweep  # Matplotlib loads slowly.

    sweep = Sweep(solve_case(case, None), axes, results)
    with shown_in(case.report_units):
        for name, column in sweep.compared().items():
            if any(each and each.fem is not None for each in column):
                _say(f"{name}: {validity(axes, column)}")
    _say(f"\nReport: {write_sweep(sweep, options.out, options.pdf)}")
    return _exit_status(sweep.points, options.strict)


def _selfcheck(options: Namespace) -> int:
    from verifem.selfcheck.manual import selfcheck  # So do Gmsh and scikit-fem.

    _try_writing(options.out, *["manual.pdf"] * options.pdf)
    return 0 if selfcheck(options.out, options.pdf, _say) else FINDINGS


def _faces(options: Namespace) -> int:
    from verifem.faces import list_faces, shape_in  # And the geometry of parts.

    case = shape_in(options.file, options.solid)
    _try_writing(options.out)
    _say(f"\nTo pick them by eye: {list_faces(case, options.file.name, options.out)}")
    return 0


def _verify(options: Namespace) -> int:
    try:
        if options.command == "faces":
            return _faces(options)
        if options.command == "selfcheck":
            return _selfcheck(options)
        if options.command == "sweep":
            return _sweep(options)
        if options.command == "run":
            return _run(options.paths, options)
        chosen = [path for name, path in studies().items() if options.study in (name, "all")]
        return _run(chosen, options)
    except FileInUseError as error:
        mend = "Close it and run again, or give another --out folder"
        _complain(f"{error.filename}: {error.strerror}, so no file was replaced. {mend}.")
        return BAD_INPUT
    except OSError as error:
        mend = "Make room, or give another --out folder"
        _complain(f"{options.out}: cannot be written ({error.strerror}). {mend}.")
        return BAD_INPUT
    except KeyboardInterrupt:
        is_cached = "no_cache" in options and _cache(options) is not None
        kept = " Finished solves are kept: run it again to go on." * is_cached
        _complain(f"Interrupted. Any earlier report is untouched.{kept}")
        return INTERRUPTED


def _new(kind: str | None) -> None:
    if kind:
        print(starter(kind), end="")
    else:
        for name, case in KINDS.items():
            print(f"{name:<20}{case.summary}")


def main(arguments: Sequence[str] | None = None) -> int:
    prepare_streams()
    options = parser().parse_args(arguments)
    try:
        match options.command:
            case "new":
                _new(options.kind)
            case "materials":
                print_materials()
            case "schema":
                print(json.dumps(case_schema(), indent=1))
            case "view":
                view(options.result, options.picture)
            case _:
                return _verify(options)
    except (CaseError, ClusterError, ViewError) as error:
        _complain(str(error))
        return BAD_INPUT
    except KeyboardInterrupt:
        return INTERRUPTED
    return 0
