"""The bands of ordinary random cases, against much finer meshes.

Each case's findings are kept in pytest's cache for as long as the source stands. So the draw can be
run in parts, with `-k`, and the last test solves only what is still missing.
"""

from dataclasses import asdict

import pytest

from samples.draw.finer import Value, beside_finer_meshes
from samples.draw.makers import MAKERS
from verifem.fem.convergence import Series
from verifem.running.cache import program_fingerprint

# Whoever changes the estimator, or a kind's model because of its cases, moves on to unseen seeds.
FIRST_SEEDS = dict.fromkeys(MAKERS, 3000) | {"gear-pair": 4000}
CASES = [(kind, first + number) for number in range(8) for kind, first in FIRST_SEEDS.items()]


def drawn(cache, kind, seed):
    key = f"bands/{program_fingerprint()[:16]}/{kind}-{seed}"
    if not (found := cache.get(key, None)):
        verdicts, values = beside_finer_meshes(MAKERS[kind](seed))
        cache.set(key, found := [verdicts, [asdict(each) for each in values]])
    return found[0], [Value(**each) for each in found[1]]


def test_the_finer_meshes_find_a_band_that_is_too_narrow(monkeypatch):
    case = MAKERS["shrink-fit"](0)
    assert all(each.is_inside for each in beside_finer_meshes(case)[1])
    monkeypatch.setattr(Series, "band", property(lambda series: 1e-9 * abs(series.value)))
    assert not all(each.is_inside for each in beside_finer_meshes(case)[1])


@pytest.mark.long
@pytest.mark.parametrize(("kind", "seed"), CASES)
def test_no_agreement_is_false(kind, seed, cache):
    values = drawn(cache, kind, seed)[1]
    assert values
    assert not [each for each in values if each.is_false]


@pytest.mark.long
def test_the_bands_hold_and_the_cases_converge(cache):
    found = [drawn(cache, *each) for each in CASES]
    values = [each for _, own in found for each in own]
    inside = sum(each.is_inside for each in values)
    settled = sum("not-converged" not in verdicts.values() for verdicts, _ in found)
    print(f"Inside their bands: {inside} of {len(values)}; converged: {settled} of {len(found)}")
    assert len(values) >= 300
    assert inside >= 0.95 * len(values)
    assert settled >= 0.95 * len(found)
