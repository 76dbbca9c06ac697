"""Solve many cases side by side, and none of them twice."""

from collections.abc import Callable, Generator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor, wait
from dataclasses import dataclass
from functools import partial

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

# Told a case's name, and what is being done to it.
Status = Callable[[str, str], None]
Ahead = Future[Analysis | None]


@dataclass(frozen=True)
class Plan:
    """Without a pool, no FE model is solved. `values_only` leaves all figures and fields out."""

    pool: Pool | None
    cache: Cache | None
    seconds: float
    values_only: bool = False

    def _analysis(self, pool: Pool, status: Status, case: Case) -> Analysis | None:
        key = f"{'values' if self.values_only else 'analysis'} {case.fingerprint()}"
        answer = self.cache.get(key) if self.cache else None
        if answer is None:
            status(case.name, "starting")
            job = Job(case, self.values_only, self.seconds)
            answer = pool.solve(job, partial(status, case.name))
            if answer.failure:
                raise SolveError(answer.failure)
            if self.cache:
                self.cache.put(key, answer)
        analysis: Analysis | None = answer.analysis
        return analysis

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
            started = {
                number: by_fe.submit(self._analysis, pool, status, cases[number])
                for number in sorted(range(len(cases)), key=lambda n: not cases[n].is_slow)
                if pool
            }
            futures = [
                by_hand.submit(self.solve, case, status, started.get(number))
                for number, case in enumerate(cases)
            ]
            unseen = list(futures)
            for future in futures:
                while not future.done():
                    if ready := next(filter(Future.done, unseen), None):
                        unseen.remove(ready)
                        meanwhile(ready.result())
                    else:
                        wait([future], _GLANCE)
                yield future.result()
        finally:
            for threads in (by_fe, by_hand):
                threads.shutdown(wait=False, cancel_futures=True)
