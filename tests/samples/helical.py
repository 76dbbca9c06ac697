"""Published helical stages, and seeded ones, as the keys of a case."""

import math

import numpy as np

from samples.cases import gears, log_uniform

HARDENED = {
    "youngs_modulus": "206 GPa",
    "poissons_ratio": 0.3,
    "contact_limit": "1500 MPa",
    "bending_limit": "860 MPa",
}


def stage(module, helix, width, torque, pinion, wheel, **more):
    """Each gear is its teeth, its shift, its tip diameter and any further keys."""

    def table(teeth, shift, tip, keys=None):
        return {"teeth": teeth, "shift": shift, "tip_diameter": f"{tip} mm", **(keys or {})}

    return {
        "kind": "gear-pair",
        "module": f"{module} mm",
        "helix_angle": f"{helix} deg",
        "face_width": f"{width} mm",
        "torque": f"{torque} N m",
        "material": HARDENED,
        "pinion": table(*pinion),
        "wheel": table(*wheel),
    } | more


def iso_example(**changes):
    """Example 1 of ISO/TR 6336-30:2017."""
    relief = {"tip_relief": "70 µm"}
    keys = stage(8, 15.8, 100, 9000, (17, 0.145, 159.66, relief), (103, 0, 872.35, relief))
    return keys | {
        "centre_distance": "500 mm",
        "rack": {"dedendum": 1.4, "root_radius": 0.39},
        "speed": "360 rpm",
        "accuracy_grade": 5,
        "standard": "iso-6336-2006",
        **changes,
    }


def wind_turbine(**changes):
    """The third stage of NREL's 5 MW gearbox, as a KISSsoft report in gfsReboucas/Drivetrain."""
    webbed = {"bore": "1194.252 mm", "web": "90 mm"}
    keys = stage(14, 10, 360, 40953, (24, 0.48, 380.747), (95, 0.6691, 1395.376, webbed))
    return keys | {
        "centre_distance": "861 mm",
        "speed": "1165.9 rpm",
        "application_factor": 1.25,
        "contact_face_factor": 1.15,
        "accuracy_grade": 6,
        "standard": "iso-6336-2006",
        **changes,
    }


def rig_gears(name, **changes):
    """Those of GEARpie's library."""
    rows = {
        "H501": (3.5, 15, 23, 100, (20, 0.1809, 80.673), (30, 0.0891, 116.265)),
        "H701": (2.5, 15, 17, 200, (28, 0.2290, 78.552), (42, 0.1489, 114.386)),
        "H951": (1.75, 15, 21.2418, 200, (38, 1.6915, 76.230), (57, 2.0003, 111.734)),
    }
    return stage(*rows[name], centre_distance="91.5 mm") | changes


def any_helical_pair(seed):
    """The seeds step through the helix angles, so that ten of them cover the range."""
    random = np.random.default_rng(seed)
    module, helix = log_uniform(random, 1, 12), 8 + 3 * (seed % 10)
    pinion = int(random.integers(15, 45))
    wheel, width = int(random.integers(pinion, 151)), module * random.uniform(8, 22)
    load = module * random.uniform(30, 110)  # On a unit of face.
    deflection = load / 14_000

    def sometimes(most):
        return f"{1000 * deflection * most * random.uniform(0.3, 1) * random.integers(2):.3g} µm"

    return gears(
        module=f"{module:.3g} mm",
        helix_angle=f"{helix} deg",
        face_width=f"{width:.4g} mm",
        torque=f"{load * width * module * pinion / math.cos(math.radians(helix)) / 2:.4g} N mm",
        friction=float(random.choice([0, 0.05, 0.1])),
        misalignment=sometimes(random.choice([-2, 2])),
        material={"youngs_modulus": "206 GPa", "poissons_ratio": 0.3},
        pinion={
            "teeth": pinion,
            "shift": round(random.uniform(0.1, 0.4), 2),
            "crowning": sometimes(1),
            "tip_relief": sometimes(1),
        },
        wheel={"teeth": wheel, "tip_relief": sometimes(1)},
    )
