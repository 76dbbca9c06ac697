"""The kind `gear-pair`: its inputs, and the gears that they describe."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Annotated, ClassVar, Literal

from pydantic import Field

from verifem.analytic.components.gear_pair import faults as gear_faults
from verifem.analytic.components.gear_pair.drive import GearDrive
from verifem.analytic.components.gear_pair.iso6336.service import Service
from verifem.analytic.components.gear_pair.modifications import Modifications
from verifem.analytic.components.gear_pair.pair import (
    MEMBERS,
    NAMES,
    PINION,
    WHEEL,
    GearPair,
    tight_centre_distance,
)
from verifem.analytic.components.gear_pair.tooth import Gear, Rack
from verifem.analytic.mechanics.elastic import Plane
from verifem.cases.case import Case, Method, Progress, Slip
from verifem.cases.figures import Figure
from verifem.cases.kinds.gear_pair import methods
from verifem.cases.kinds.gear_pair.figures import pressure_chart, sketch, transmission_chart
from verifem.cases.kinds.gear_pair.quantities import calculation
from verifem.cases.kinds.gear_pair.tables import GearTable, MeshTable, PowerGearTable, RackTable
from verifem.cases.materials.material import Material, material_of
from verifem.cases.outcome import Analysis, Calculation
from verifem.cases.toolkit.tooth_strength import Blank
from verifem.cases.values.fields import (
    Angle,
    Count,
    DiametralPitch,
    DrivingTorque,
    Friction,
    InputError,
    Length,
    LengthOrZero,
    Module,
    Number,
    Power,
    Safety,
    ShaftSpeed,
    SignedLength,
)

USUAL_ROOT_RADIUS = 0.38
LoadFactor = Annotated[Number, Field(ge=1, le=10)]

# The least and greatest sizes that [mesh] takes, in modules.
_MESH_LIMITS = {
    "contact_size": (1 / 500, 10),
    "first_layer": (1 / 5000, 0.1),
    "tooth_size": (1 / 60, 10),
}


def _refuse(fault: gear_faults.Fault | None) -> None:
    if fault:
        raise InputError(fault.key, fault.message)


class GearPairCase(Case):
    summary: ClassVar[str] = "two external spur or helical gears, rolled with friction (ISO 6336)"
    is_slow: ClassVar[bool] = True

    module: Module = Field(description="Module")
    diametral_pitch: DiametralPitch | None = Field(default=None, description="Diametral pitch")
    pressure_angle: Annotated[Angle, Field(ge=10, le=35)] = Field(
        default=20.0, description="Pressure angle"
    )
    helix_angle: Annotated[Angle, Field(ge=0, le=45)] = Field(
        default=0.0, description="Helix angle"
    )
    face_width: Length = Field(description="Face width")
    driver: Literal["pinion", "wheel"] = Field(default="pinion", description="Driving gear")
    torque: DrivingTorque = Field(description="Torque on the driver")
    power: Power | None = Field(default=None, description="Power of the driver")
    speed: ShaftSpeed | None = Field(default=None, description="Speed of the driver")
    model: Literal["plane", "solid"] | None = Field(default=None, description="FE model")
    plane: Plane = Field(default="strain", description="Plane state")
    friction: Friction = Field(default=0.0, description="Friction coefficient")
    centre_distance: Length | None = Field(default=None, description="Centre distance")
    backlash: LengthOrZero = Field(default=0.0, description="Thinning of both teeth together")
    misalignment: SignedLength = Field(default=0.0, description="Misalignment over the face")
    standard: Literal["iso-6336-2019", "iso-6336-2006"] = Field(
        default="iso-6336-2019", description="Edition of the standard"
    )
    application_factor: LoadFactor = Field(default=1.0, description="Application factor")
    accuracy_grade: Annotated[Count, Field(ge=1, le=12)] | None = Field(
        default=None, description="Accuracy grade of ISO 1328-1"
    )
    dynamic_factor: LoadFactor | None = Field(default=None, description="Dynamic factor")
    contact_face_factor: LoadFactor | None = Field(
        default=None, description="Face factor for contact"
    )
    contact_transverse_factor: LoadFactor | None = Field(
        default=None, description="Transverse factor for contact"
    )
    required_safety: Safety = Field(default=1.0, description="Least safety factor")
    material: Material | None = None
    pinion: PowerGearTable
    wheel: PowerGearTable
    rack: RackTable = Field(default_factory=RackTable)
    mesh: MeshTable = Field(default_factory=MeshTable)

    def _material(self, name: str) -> Material:
        """A disc hardens through as a bar of up to twice its thickness does."""
        table = getattr(self, name)
        size = min(2 * self._gear(table).tip_radius, 2 * self.face_width)
        return material_of(name, table.material, self.material, size)

    def part_materials(self) -> Mapping[str, Material]:
        return {name: self._material(name) for name in NAMES}

    @property
    def blanks(self) -> list[Blank]:
        tables = self.pinion, self.wheel
        return [
            Blank(
                name,
                self._gear(table),
                self._material(name),
                (table.rim or "free") if table.bore else None,
            )
            for name, table in zip(NAMES, tables, strict=True)
        ]

    def _cutter(self) -> Rack:
        table = self.rack
        rack = Rack(math.radians(self.pressure_angle), table.addendum, table.dedendum, 0.0)
        usual = min(USUAL_ROOT_RADIUS, rack.largest_root_radius)
        return replace(rack, root_radius=usual if table.root_radius is None else table.root_radius)

    def _gear(self, table: GearTable) -> Gear:
        rack, helix = self._cutter(), math.radians(self.helix_angle)
        radius = self.module * (table.teeth / 2 / math.cos(helix) + table.shift)
        tip = table.tip_diameter or 2 * (radius + rack.addendum * self.module)
        bore = table.bore or radius - rack.dedendum * self.module
        return Gear(
            table.teeth,
            self.module,
            rack,
            table.shift,
            tip_radius=tip / 2,
            bore_radius=bore / 2,
            thinning=self.backlash / 2,
            tip_rounding=table.tip_rounding,
            helix_angle=helix,
        )

    @property
    def _needs_solid(self) -> list[str]:
        """The keys that a plane cannot show."""
        values = {
            "helix_angle": self.helix_angle,
            "misalignment": self.misalignment,
            "pinion.crowning": self.pinion.crowning,
            "wheel.crowning": self.wheel.crowning,
        }
        return [key for key, value in values.items() if value]

    @property
    def is_solid(self) -> bool:
        return self.model == "solid" or bool(self._needs_solid)

    def _modifications(self, pair: GearPair) -> Modifications:
        pinion, wheel = tables = self.pinion, self.wheel
        first, second = (
            (table.tip_relief_length or pair.usual_relief_length(member))
            if table.tip_relief
            else 0.0
            for member, table in zip(MEMBERS, tables, strict=True)
        )
        return Modifications(
            self.misalignment,
            (pinion.crowning, wheel.crowning),
            (pinion.tip_relief, wheel.tip_relief),
            (first, second),
        )

    @property
    def drive(self) -> GearDrive:
        gears = self._gear(self.pinion), self._gear(self.wheel)
        distance = self.centre_distance or tight_centre_distance(*gears)
        pair = GearPair(gears, distance, PINION if self.driver == "pinion" else WHEEL)
        plane = "strain" if self.is_solid else self.plane
        first, second = (each.elastic(plane) for each in self.part_materials().values())
        changes = self._modifications(pair)
        return GearDrive(
            pair, (first, second), self.face_width, self.torque, self.friction, changes
        )

    @property
    def service(self) -> Service:
        pinion, wheel = self.blanks
        return Service(
            2006 if self.standard == "iso-6336-2006" else 2019,
            self.application_factor,
            self.accuracy_grade,
            self.speed,
            self.dynamic_factor,
            self.contact_face_factor,
            self.contact_transverse_factor,
            soft_limits=(pinion.soft_limit, wheel.soft_limit),
            densities=(pinion.density, wheel.density),
            bores=(self.pinion.bore or 0.0, self.wheel.bore or 0.0),
            webs=(self.pinion.web, self.wheel.web),
        )

    def defaults(self) -> dict[str, float]:
        drive = self.drive
        pair = drive.pair
        values = {
            "centre_distance": pair.centre_distance,
            "rack.root_radius": self._cutter().root_radius,
        }
        for name, gear in zip(NAMES, pair.gears, strict=True):
            values[f"{name}.bore"] = 2 * gear.bore_radius
            values[f"{name}.tip_diameter"] = 2 * gear.tip_radius
        for name, length in zip(NAMES, drive.modifications.relief_length, strict=True):
            values |= {f"{name}.tip_relief_length": length} if length else {}
        return values

    def check_rims(self) -> None:
        for name, table in zip(NAMES, (self.pinion, self.wheel), strict=True):
            if table.rim == "free" and not table.bore:
                raise InputError(f"{name}.bore", "a free rim needs it. Add its inner diameter")

    def _check_keys(self) -> None:
        if self.model == "plane" and self._needs_solid:
            cause = f"a plane cannot show {self._needs_solid[0]}"
            raise InputError("model", f'{cause}. Use "solid", or leave the key out')
        if self.accuracy_grade == 12 and self.standard != "iso-6336-2006":
            mend = 'Use that, or standard = "iso-6336-2006"'
            raise InputError("accuracy_grade", f"ISO 1328-1:2013 ends at grade 11. {mend}")
        for name, table in zip(NAMES, (self.pinion, self.wheel), strict=True):
            if table.tip_relief_length and "tip_relief" not in table.model_fields_set:
                mend = 'Add its depth, such as tip_relief = "20 µm"'
                raise InputError(f"{name}.tip_relief", f"a tip_relief_length needs it. {mend}")
            if table.web and not table.bore:
                raise InputError(f"{name}.bore", "a web needs it. Add the rim's inner diameter")
            if table.web and table.web > 1.2 * self.face_width:
                raise InputError(f"{name}.web", "it is wider than the face. Leave the key out")

    def check(self) -> None:
        self.check_rims()
        self._check_keys()
        _refuse(gear_faults.rack_fault(self._cutter()))
        gears = self._gear(self.pinion), self._gear(self.wheel)
        for name, gear in zip(NAMES, gears, strict=True):
            _refuse(gear_faults.gear_fault(gear, name))
        distance = self.centre_distance or tight_centre_distance(*gears)
        _refuse(gear_faults.spacing_fault(*gears, distance))
        drive = self.drive
        _refuse(gear_faults.running_fault(drive.pair, drive.overlap_ratio))
        _refuse(gear_faults.modification_fault(drive))
        if drive.jams:
            raise InputError("friction", "the teeth jam as they come into contact. Lower it")
        for key, limits in _MESH_LIMITS.items():
            least, greatest = (limit * self.module for limit in limits)
            size = getattr(self.mesh, key)
            if size is not None and not least <= size <= greatest:
                mend = f"Use {least:.2g} to {greatest:.2g} mm, or leave the key out"
                raise InputError(f"mesh.{key}", f"{size:g} mm does not suit this module. {mend}")

    def calculate(self) -> Calculation:
        return calculation(
            self.drive, self.service, self.blanks, self.required_safety, is_solid=self.is_solid
        )

    def own_slips(self) -> Iterator[Slip]:
        return methods.slips(self.drive)

    def other_methods(self) -> Iterator[Method]:
        return methods.accepted(
            self.drive, self.service, self.blanks, self.calculate().hand_values()
        )

    def draw(self) -> list[Figure]:
        drive = self.drive
        figures: list[Figure] = [sketch(drive), pressure_chart(drive, self.service)]
        if self.is_solid or drive.is_relieved_spur:
            figures.append(transmission_chart(drive, self.service))
        return figures

    def analyse(self, progress: Progress) -> Analysis:
        if self.is_solid:
            from verifem.cases.kinds.gear_pair.solid import ladder

            return ladder.analyse(self.drive, self.service, self.blanks, self.goal, progress)
        from verifem.cases.kinds.gear_pair.ladder import analyse

        sizes = self.mesh.contact_size, self.mesh.first_layer, self.mesh.tooth_size
        return analyse(self.drive, self.service, self.blanks, sizes, self.goal, progress)
