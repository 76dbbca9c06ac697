"""Solve many cases side by side, and none of them twice."""

from collections.abc import Callable, Generator, Mapping, Sequence
from concurrent.futures import Future, ThreadPoolExecutor, wait
from dataclasses import dataclass
from functools import partial
from itertools import accumulate

from verifem.cases.case import Case
from verifem.cases.outcome import Analysis
from verifem.cases.run import values_by_hand, work_by_hand
from verifem.fem.checks import SolveError
from verifem.reports.compare.result import Result
from verifem.running.cache import Cache
from verifem.running.pools import Pool
from verifem.running.solving import solve_case
from verifem.running.worker import Job

_GLANCE = 0.2  # Seconds. On Windows, Ctrl-C gets through only between waits.
_SLOW_COST = 3  # At least, in other cases.

# Told a case's name, and what is being done to it.
Status = Callable[[str, str], None]
Ahead = Future[Analysis | None]


def queued_among(are_slow: Sequence[bool], cores: int) -> list[bool]:
    """For each case in its turn, whether those after it keep all cores busy while it runs."""
    costs = [_SLOW_COST if is_slow else 1 for is_slow in are_slow]
    total = sum(costs)
    return [
        total - done >= cost * cores for cost, done in zip(costs, accumulate(costs), strict=True)
    ]


def would_delay(cases: Sequence[Case], started: Mapping[int, Ahead], cores: int) -> bool:
    """Whether other work would take time from a slow case, which the whole run waits for."""
    unsolved = [cases[number] for number, solve in started.items() if not solve.done()]
    return len(unsolved) >= cores and any(case.is_slow for case in unsolved)


@dataclass(frozen=True)
class Plan:
    """Without a pool, no FE model is solved. `values_only` leaves all figures and fields out."""

    pool: Pool | None
    cache: Cache | None
    seconds: float
    values_only: bool = False

    def _analysis(
        self, pool: Pool, status: Status, case: Case, *, is_queued: bool = False
    ) -> Analysis | None:
        """While other cases wait for a core, threads would only slow one that `is_queued`."""
        key = f"{'values' if self.values_only else 'analysis'} {case.fingerprint()}"
        answer = self.cache.get(key) if self.cache else None
        if answer is None:
            status(case.name, "starting")
            job = Job(case, self.values_only, self.seconds, not (self.values_only or is_queued))
            answer = pool.solve(job, partial(status, case.name))
            if answer.failure:
                raise SolveError(answer.failure)
            if self.cache:
                self.cache.put(key, answer)
        analysis: Analysis | None = answer.analysis
        return analysis

    def _start(
        self, threads: ThreadPoolExecutor, pool: Pool, status: Status, cases: Sequence[Case]
    ) -> dict[int, Ahead]:
        """By each case's number. The slow ones go first."""
        order = sorted(range(len(cases)), key=lambda number: not cases[number].is_slow)
        queued = queued_among([cases[number].is_slow for number in order], pool.size)
        solve = partial(self._analysis, pool, status)
        return {
            number: threads.submit(solve, cases[number], is_queued=is_queued)
            for number, is_queued in zip(order, queued, strict=True)
        }

    def solve(self, case: Case, status: Status, ahead: Ahead | None = None) -> Result:
        """`ahead` is the case's own FE solve, if that has been started."""
        pool = self.pool

        def by_fe(each: Case) -> Analysis | None:
            assert pool
            return ahead.result() if ahead and each is case else self._analysis(pool, status, each)

        return solve_case(
            case, by_fe if pool else None, values_by_hand if self.values_only else work_by_hand
        )

    def solve_all(
        self,
        cases: Sequence[Case],
        status: Status,
        meanwhile: Callable[[Result], None] = lambda _: None,
    ) -> Generator[Result, None, None]:
        """Results come in the order of the cases. While one is awaited, others go to `meanwhile`.

        The FE solves do not wait for the hand calculations, whose searches can take seconds.
        """
        pool = self.pool
        by_fe = ThreadPoolExecutor(pool.size if pool else 1)
        by_hand = ThreadPoolExecutor(pool.size + 1 if pool else 1)
        try:
            started = self._start(by_fe, pool, status, cases) if pool else {}
            futures = [
                by_hand.submit(self.solve, case, status, started.get(number))
                for number, case in enumerate(cases)
            ]
            unseen = list(futures)
            for future in futures:
                while not future.done():
                    ready = next(filter(Future.done, unseen), None)
                    if ready and not (pool and would_delay(cases, started, pool.size)):
                        unseen.remove(ready)
                        meanwhile(ready.result())
                    else:
                        wait([future], _GLANCE)
                yield future.result()
        finally:
            for threads in (by_fe, by_hand):
                threads.shutdown(wait=False, cancel_futures=True)
