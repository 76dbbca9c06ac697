"""What the solid gears say of ISO's factors, in words."""

from collections.abc import Mapping

from verifem.analytic.components.gear_pair.drive import GearDrive
from verifem.analytic.components.gear_pair.iso6336.idealised import Idealised
from verifem.analytic.components.gear_pair.pair import NAMES
from verifem.cases.outcome import Series
from verifem.fem.models.solid_gears.refined import ENDLESS, FREE_ENDS, steps_of


def of_factors(
    drive: GearDrive, iso: Idealised, virtual: Mapping[str, Series], solved: Mapping[str, Series]
) -> dict[str, str]:
    last, remarks = list(steps_of(drive))[-1], {}
    for name in NAMES:
        endless, aligned, real = (solved[f"{name}, {x}"].value for x in (ENDLESS, FREE_ENDS, last))
        told = []
        if drive.pair.helix_angle:
            ratio = endless / virtual[f"{name}, whole"].value
            told.append(
                f"For the helix, ISO multiplies the virtual spur gear's stress by "
                f"{iso.root_helix_factor:.3f}, and FE finds {ratio:.3f}."
            )
        if drive.modifications.varies_across:
            relief = ", with the tip relief" * any(drive.modifications.tip_relief)
            told.append(
                f"For the uneven load, ISO's factor is {iso.root_face_factor:.3f}, and FE finds "
                f"{real / aligned:.3f}{relief}."
            )
        elif any(drive.modifications.tip_relief):
            told.append(f"ISO has no factor for the tip relief, and FE finds {real / aligned:.3f}.")
        if told:
            remarks[f"{name}_root_stress"] = " ".join(told)
    return remarks


def of_edge(*, bears: bool) -> dict[str, str]:
    clear = "FE finds that no tip and no end of a tooth touches, anywhere in the roll."
    return {} if bears else {"edge_von_mises": clear}
