"""Isotropic linear elasticity, in space or reduced to a plane."""

from dataclasses import dataclass
from typing import Literal, Self

import numpy as np

from verifem.analytic.arrays import Floats, Ints

Plane = Literal["strain", "stress"]


@dataclass(frozen=True)
class Elastic:
    youngs_modulus: float
    poissons_ratio: float
    plane: Plane = "strain"

    @property
    def shear_modulus(self) -> float:
        return self.youngs_modulus / (2 * (1 + self.poissons_ratio))

    @property
    def lame(self) -> float:
        return 2 * self.shear_modulus * self.poissons_ratio / (1 - 2 * self.poissons_ratio)

    @property
    def plane_modulus(self) -> float:
        """Stress over strain for a uniaxial stress in the plane."""
        if self.plane == "stress":
            return self.youngs_modulus
        return self.youngs_modulus / (1 - self.poissons_ratio**2)

    @property
    def plane_lame(self) -> float:
        """Lamé's first constant, as it acts in the plane."""
        ratio = self.poissons_ratio
        return (
            2 * self.shear_modulus * ratio / (1 - (ratio if self.plane == "stress" else 2 * ratio))
        )

    def stress(self, xx: Floats, yy: Floats, xy: Floats) -> "Stress":
        """Complete the in-plane stresses with the one across the plane."""
        across = self.poissons_ratio if self.plane == "strain" else 0.0
        return Stress(xx, yy, across * (xx + yy), xy)


@dataclass(frozen=True)
class Stress:
    xx: Floats
    yy: Floats
    zz: Floats
    xy: Floats

    def at(self, nodes: Ints) -> Self:
        return type(self)(*(values[nodes] for values in vars(self).values()))

    @property
    def von_mises(self) -> Floats:
        normal = (self.xx - self.yy) ** 2 + (self.yy - self.zz) ** 2 + (self.zz - self.xx) ** 2
        return np.sqrt(normal / 2 + 3 * self.xy**2)

    @property
    def largest_principal(self) -> Floats:
        """The larger of the two principal stresses in the plane."""
        return (self.xx + self.yy) / 2 + np.hypot((self.xx - self.yy) / 2, self.xy)


@dataclass(frozen=True)
class SolidStress(Stress):
    yz: Floats
    zx: Floats

    @property
    def von_mises(self) -> Floats:
        return np.sqrt(super().von_mises ** 2 + 3 * (self.yz**2 + self.zx**2))

    @property
    def largest_principal(self) -> Floats:
        return self.principal[:, -1]

    @property
    def principal(self) -> Floats:
        """By node, from the least to the largest."""
        mean, radius = (self.xx + self.yy + self.zz) / 3, self.von_mises / 3
        # The cubic's roots by their Lode angle, many times faster than as eigenvalues.
        deviator = self.xx - mean, self.yy - mean, self.zz - mean, self.xy, self.yz, self.zx
        xx, yy, zz, xy, yz, zx = np.array(deviator) / np.where(radius > 0, radius, 1)
        third = xx * yy * zz + 2 * xy * yz * zx - xx * yz**2 - yy * zx**2 - zz * xy**2
        angles = np.arccos(np.clip(third / 2, -1, 1))[:, None] + np.pi * np.array([2, 4, 0])
        return np.asarray(mean[:, None] + 2 * radius[:, None] * np.cos(angles / 3))
