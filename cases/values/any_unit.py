"""Read a unit of any dimension, such as "kN m/s". Pint sees only single names from a list."""

import math
import re
import unicodedata
from functools import cache, lru_cache
from typing import Any

from verifem.analytic.formulas.dimensions import MASS, RATE, Powers, Unit

_PINT_NAMES = (
    "cm m km um in ft thou mN daN kN MN lbf kip kgf Pa kPa GPa bar psi ksi g kg lb ms "
    "J kJ mW W kW MW hp L dm GN mbar MJ kWh Btu slug oz mph cP cSt reyn atm ozf tf"
)
_IN_PINT = {
    **{name: name for name in _PINT_NAMES.split()},
    **dict.fromkeys(("inch", "inches", '"'), "in"),
    **dict.fromkeys(("day", "days"), "day"),
    **{"μm": "um", "min": "minute", "h": "hour", "kpsi": "ksi", "Mpsi": "megapsi"},
    **dict.fromkeys(("hr", "hrs", "hour", "hours"), "hour"),
    **dict.fromkeys(("sec", "second", "seconds"), "second"),
    **dict.fromkeys(("minute", "minutes"), "minute"),
    **dict.fromkeys(("micron", "microns"), "um"),
    **dict.fromkeys(("tonne", "tonnes"), "tonne"),
    **{"kips": "kip", "Mlbf": "megalbf", "Msi": "megapsi", "fpm": "ft/minute", "μreyn": "ureyn"},
    **{"Nm": "N*m", "Ncm": "N*cm", "Nmm": "N*mm", "kNm": "kN*m", "kNmm": "kN*mm", "daNm": "daN*m"},
    **{"lbm": "lb", "kp": "kgf", "gf": "gram_force", "PS": "metric_horsepower"},
    **{"short_ton": "short_ton", "short_tonf": "short_ton_force"},
    **{"long_ton": "long_ton", "long_tonf": "long_ton_force"},
}
# Other ways to write a name. Letter case tells milli from mega, so only these may differ in it.
_ALSO_WRITTEN = {
    "lb": "lbs pound pounds Lb Lbs LB LBS",
    "lbf": "lbsf Lbf LBF",
    "oz": "ounce ounces",
    "kg": "kgs Kg KG kilogram kilograms",
    "ft": "foot feet",
    "thou": "mil mils",
    "m": "metre metres meter meters",
    "mm": "millimetre millimetres millimeter millimeters",
    "N": "newton newtons Newton Newtons",
    "W": "watt watts Watt Watts",
    "hp": "HP Hp horsepower",
    "kW": "KW Kw kw",
    **{"kN": "KN", "kNm": "KNm", "kgf": "Kgf", "kPa": "KPa Kpa", "MPa": "Mpa MPA"},
    **{"GPa": "Gpa GPA", "psi": "PSI Psi", "ksi": "KSI Ksi", "rpm": "RPM Rpm"},
}
_USUAL_NAME = {word: name for name, words in _ALSO_WRITTEN.items() for word in words.split()}
_PHRASES = {
    r"\b(?:sq|square)\.? ?([a-z]+)": r"\1^2",
    r"\b(?:cu|cubic)\.? ?(in|inch|ft|foot)\b": r"\1^3",
    r"\b(in|ft)\.(?=[\d^])": r"\1",
    r"\b(in|ft)(lb[sf]?|oz)\b|\b(lbf?|oz|kgf?)(in|ft|cm)\b": r"\1\3 \2\4",
    r"\b(?:lb|pound)s?[ -]force\b": "lbf",
    r"\b(?:short|US) ton(f?)s?\b": r"short_ton\1",
    r"\b(?:long|UK) ton(f?)s?\b": r"long_ton\1",
    r"\bmetric tons?\b": "tonne",
    r"\bper\b": "/",
    "''|′′|”": '"',
}
_WEIGHTS = {
    **{"kg": "kgf", "g": "gf", "lb": "lbf", "oz": "ozf"},
    **dict.fromkeys(("t", "tonne", "tonnes"), "tf"),
    **{"short_ton": "short_tonf", "long_ton": "long_tonf"},
}
_WORD = re.compile(r"[^\W\d]+")
_KELVIN = Unit(1, Powers(temperature=1))
# Pint would let a percentage stand for an angle, and takes °C for a point on a scale.
_OURS = {
    **{"N": Unit(1, Powers(1)), "mm": Unit(1, Powers(0, 1)), "MPa": Unit(1, Powers(1, -2))},
    **{"s": Unit(1, Powers(time=1)), "t": Unit(1, MASS), "Hz": Unit(1, RATE), "%": Unit(0.01)},
    **dict.fromkeys(("K", "°C", "degC"), _KELVIN),
    **dict.fromkeys(("°F", "degF"), Unit(5 / 9, _KELVIN.powers)),
    **dict.fromkeys(("deg", "°", "degree", "degrees"), Unit(math.pi / 180, angles=1)),
    **dict.fromkeys(("rad", "radian", "radians"), Unit(angles=1)),
    **dict.fromkeys(("rev", "revs", "revolutions", "turn", "turns"), Unit(turns=1)),
    **dict.fromkeys(("cycle", "cycles"), Unit()),
    **{"rpm": Unit(1 / 60, RATE, turns=1), "rps": Unit(1, RATE, turns=1)},
    **{"mrad": Unit(1e-3, angles=1), "kHz": Unit(1000, RATE)},
}
_LENGTH, _FORCE, _STRESS = (_OURS[name].powers for name in ("mm", "N", "MPa"))
_INCH, _POUND_FORCE = 25.4, 4.4482216152605
# Pint takes longer to load than most cases take by hand, so it is asked only for rarer units.
# These go by Pint's names, so that each serves all of its spellings.
_COMMON = {
    **{"m": Unit(1e3, _LENGTH), "cm": Unit(10, _LENGTH), "in": Unit(_INCH, _LENGTH)},
    "um": Unit(1e-3, _LENGTH),
    **{"kN": Unit(1e3, _FORCE), "lbf": Unit(_POUND_FORCE, _FORCE), "kg": Unit(1e-3, MASS)},
    **{"GPa": Unit(1e3, _STRESS), "bar": Unit(0.1, _STRESS)},
    **{
        name: Unit(size * _POUND_FORCE / _INCH**2, _STRESS)
        for name, size in (("psi", 1), ("ksi", 1e3))
    },
    **{name: Unit(size, Powers(1, 1, -1)) for name, size in (("W", 1e3), ("kW", 1e6))},
    **{
        name: Unit(size, Powers(time=1))
        for name, size in (("second", 1), ("minute", 60), ("hour", 3600), ("day", 86400))
    },
    **{"N*m": Unit(1e3, Powers(1, 1)), "N*mm": Unit(1, Powers(1, 1))},
}
NAMES = (*_OURS, *_IN_PINT)
_BASES = {
    "[length]": Unit(1000, Powers(0, 1)),
    "[mass]": Unit(1 / 1000, MASS),
    "[time]": _OURS["s"],
}
_DEGREE_SIGNS = str.maketrans("º˚−", "°°~")
_FACTOR = re.compile(
    r"""(√)?(°?[^\W\d]+|["°%])(?:\^\(?([-~]?\d{1,2}(?:\.\d+)?)\)?|(~?\d{1,2}))?"""
    r"(?:[\s*·⋅∙•.-]+|$|(?=[√°]))"
)
# Read only as wholes: mPa alone is sooner a mistyped MPa, and r or U is no unit.
_WHOLES = {r"r\.p\.m\.?|[rU] ?/ ?min": "rpm", r"mPa[ *·⋅.-]?s": "cP"}


def tidied(text: str) -> str:
    """With one spelling for each sign. A raised minus becomes ~, since "-" multiplies."""
    signs = text.translate(_DEGREE_SIGNS)
    return unicodedata.normalize("NFKC", signs).translate(_DEGREE_SIGNS).strip()


def _in_usual_names(text: str) -> str:
    text = _WORD.sub(lambda word: _USUAL_NAME.get(word[0], word[0]), tidied(text))
    for phrase, usual in _PHRASES.items():
        text = re.sub(phrase, usual, text)
    return _WORD.sub(lambda word: _USUAL_NAME.get(word[0], word[0]), text)


def as_weight(text: str) -> str | None:
    """With each mass taken for its weight: "lbf-in" for "lb-in". None if it names no mass."""
    usual = _in_usual_names(text)
    weight = _WORD.sub(lambda word: _WEIGHTS.get(word[0], word[0]), usual)
    return None if weight == usual else weight


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()


@cache
def _named(name: str) -> Unit:
    if name in _OURS:
        return _OURS[name]
    return _COMMON.get(_IN_PINT[name]) or in_pint(name)


def in_pint(name: str) -> Unit:
    base = _registry().Quantity(1.0, _IN_PINT[name]).to_base_units()
    unit = Unit(base.magnitude)
    for dimension, power in base.dimensionality.items():
        unit = unit.times(_BASES[dimension], float(str(power)))
    return unit


@lru_cache(maxsize=1024)
def unit_of(text: str) -> Unit:
    """All that follows a stroke is beneath it. Raises KeyError."""
    unit, text = Unit(), _in_usual_names(text)
    text = next((name for whole, name in _WHOLES.items() if re.fullmatch(whole, text)), text)
    for number, side in enumerate(text.replace("**", "^").split("/")):
        rest = side.strip(" ()")
        if number and not rest:
            raise KeyError(text)
        while rest and (number or rest != "1"):
            if not (match := _FACTOR.match(rest)):
                raise KeyError(text)
            power = float((match[3] or match[4] or "1").replace("~", "-")) / (2 if match[1] else 1)
            if not 0 < abs(power) <= 12 or not 1e-100 < unit.scale < 1e100:
                raise KeyError(text)
            unit, rest = (
                unit.times(_named(match[2]), -power if number else power),
                rest[match.end() :],
            )
    return unit
