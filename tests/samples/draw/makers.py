"""An ordinary random case of every kind that has an FE model, by its seed."""

from functools import partial

import verifem
from samples.cases import random_cylinders, random_gears
from samples.clock_gears import random_stage
from samples.cycloids import random_drive
from samples.draw.notched import random_part
from samples.helical import any_helical_pair
from samples.joints import JOINTS, random_joint
from samples.machines import random_shaft, random_shoulder, random_spring, random_t_joint
from samples.parts import random_fit, random_pin, random_tube

MAKERS = {
    "cylinder-contact": random_cylinders,
    "gear-pair": random_gears,
    "solid gears": lambda seed: verifem.build(any_helical_pair(seed)),
    "clock-gearing": random_stage,
    "cycloid-output": random_drive,
    "shrink-fit": random_fit,
    "tube": random_tube,
    "pivot-pin": lambda seed: random_pin(2 * seed),
    "clevis": lambda seed: random_pin(2 * seed + 1),
    "shaft": random_shaft,
    "shaft-shoulder": random_shoulder,
    "spring": random_spring,
    "t-joint": random_t_joint,
    **{kind: partial(random_joint, kind) for kind in JOINTS},
    "part": random_part,
}
