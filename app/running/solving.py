"""Take one case from its inputs to its result, whatever goes wrong on the way."""

from collections.abc import Callable
from dataclasses import replace
from importlib import import_module

from threadpoolctl import threadpool_limits

from verifem.cases.case import Case, Progress
from verifem.cases.outcome import Analysis, Outcome
from verifem.cases.run import with_fe, work_by_hand
from verifem.fem.checks import SolveError
from verifem.meshes.errors import MeshError
from verifem.reports.compare.result import Result, assess


def failure_text(error: Exception) -> str:
    if isinstance(error, SolveError | MeshError):
        return f"{str(error).removesuffix('.')}."
    if isinstance(error, MemoryError):
        return (
            "the memory ran out. Close other programs, or use fewer --jobs or a wider [tolerance]."
        )
    return f"a fault in Verifem ({type(error).__name__}: {error}). Please report it with the case."


def analyse(case: Case, progress: Progress = lambda _: None) -> Analysis | None:
    from verifem.fem.reuse import reusing_bodies  # It loads scikit-fem, which the parent spares.

    import_module("scipy.linalg")  # It has a BLAS of its own, which the limit must find loaded.
    # The models run a thread a body, and threaded BLAS would only fight them for the cores.
    with threadpool_limits(1), reusing_bodies():
        return case.analyse(progress)


def solve_case(
    case: Case,
    by_fe: Callable[[Case], Analysis | None] | None,
    by_hand: Callable[[Case], Outcome] = work_by_hand,
) -> Result:
    result = Result(case.name, case.kind, "failed", title=case.title)
    try:
        outcome = by_hand(case)
        result = assess(case.name, case.kind, case.title, outcome)
        if by_fe is None:
            return result
        return assess(case.name, case.kind, case.title, with_fe(case, outcome, by_fe))
    except Exception as error:  # One bad case must not cost the others their results.
        return replace(result, status="failed", message=f"{case.name}: {failure_text(error)}")
