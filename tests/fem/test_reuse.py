"""Ladder steps share a body where it is the same, and only there."""

from dataclasses import replace
from types import SimpleNamespace

import verifem
from samples.parts import fit
from verifem.fem.models.shrink_fit import solve_fit
from verifem.fem.reuse import reusable, reusing_bodies


@reusable
def body(unknowns):
    return SimpleNamespace(unknowns=unknowns)


def test_nothing_is_kept_beyond_one_analysis():
    with reusing_bodies():
        first = body(10)
        assert body(10) is first
    assert body(10) is not first
    assert body(10) is not body(10)


def test_the_oldest_body_makes_room_and_a_huge_one_is_not_kept():
    with reusing_bodies():
        old, new = body(50_000), body(50_001)
        assert body(10**6) is not body(10**6)
        assert body(50_001) is new
        assert body(50_000) is not old


def test_a_fit_keeps_its_bodies_under_friction_but_not_in_another_shape():
    seat = replace(verifem.build(fit()).design.seat, friction=0, overhang=0)

    def solved(**changes):
        return solve_fit(replace(seat, **changes), 0.05, 0.05, 1)

    def shaft(sample):
        return sample.detail[0].parts[0].part.body

    with reusing_bodies():
        smooth, rough, longer = solved(), solved(friction=0.2), solved(overhang=10)
    assert shaft(rough) is shaft(smooth) is not shaft(longer)
    assert rough.values == solved(friction=0.2).values != smooth.values
