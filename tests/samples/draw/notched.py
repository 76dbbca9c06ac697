"""Seeded parts of the kind `part`, each with a notch, in every model."""

import numpy as np

from samples.cases import log_uniform
from samples.posed import part

MODELS = ("plane-stress", "solid", "axisymmetric", "plane-strain")


def _stepped_bar(rng, model):
    """A cantilever with a filleted step and a hole."""
    low, high = 10, 10 * rng.uniform(1.3, 2.2)
    step, end = rng.uniform(30, 50), rng.uniform(90, 130)
    fillet = round(min(log_uniform(rng, 1, 6), 0.9 * (high - low)), 2)
    hole = {"centre": [(step + end) / 2, rng.uniform(-2, 2)], "diameter": rng.uniform(4, 11)}
    outline = [
        *([0, -high], [step, -high], {"at": [step, -low], "fillet": fillet}, [end, -low]),
        *([end, low], {"at": [step, low], "fillet": fillet}, [step, high], [0, high]),
    ]
    measures = {
        "in_fillet": {"of": "largest_principal", "on": {"diameter": 2 * fillet}},
        "at_hole": {"of": "von_mises", "on": {"diameter": hole["diameter"]}},
        "drop": {"of": "displacement", "on": {"x": end}},
    }
    force = [f"{rng.uniform(0, 8):.3g} kN", f"{-rng.uniform(0.1, 0.8):.3g} kN", 0]
    keys = {"support": [{"on": {"x": 0}}], "load": [{"on": {"x": end}, "force": force}]}
    return part(outline, model, [hole], rng.uniform(6, 16), measure=measures, **keys)


def _flanged_tube(rng):
    """Pulled at its end and pressed from within, while its flange rests on a face."""
    bore, wall = rng.uniform(5, 40), rng.uniform(4, 12)
    outer, flange, end = bore + wall, wall * rng.uniform(1, 2.5), rng.uniform(60, 120)
    fillet, rim = round(wall * log_uniform(rng, 0.1, 0.7), 2), outer + wall * rng.uniform(1.5, 3)
    outline = [
        *([bore, 0], [rim, 0], [rim, flange], {"at": [outer, flange], "fillet": fillet}),
        *([outer, end], [bore, end]),
    ]
    loads = [
        {"on": {"y": end}, "pressure": f"{-rng.uniform(20, 80):.3g} MPa"},
        {"on": {"x": bore}, "pressure": f"{rng.uniform(2, 15):.3g} MPa"},
    ]
    measures = {
        "in_fillet": {"of": "largest_principal", "on": {"diameter": 2 * fillet}},
        "stretch": {"of": "displacement", "on": {"y": end}},
    }
    support = [{"on": {"y": 0}, "hold": "normal"}]
    return part(outline, "axisymmetric", support=support, load=loads, measure=measures)


def random_part(seed):
    rng, model = np.random.default_rng(seed), MODELS[seed % len(MODELS)]
    return _flanged_tube(rng) if model == "axisymmetric" else _stepped_bar(rng, model)
