"""The three qualities of a sod, and the strength that the manual gives them on clay."""

from dataclasses import dataclass
from enum import StrEnum

from steentoets_core.basics.arguments import choose


class Sod(StrEnum):
    """The quality of the root mat (section 6.5.1)."""

    CLOSED = "gesloten"
    OPEN = "open"
    FRAGMENTARY = "fragmentarisch"


@dataclass(frozen=True, slots=True)
class Strength:
    """Tabel 6.2, 6.3 and 6.6. A sod stands waves of height a·exp(b·t) + c for t hours."""

    critical_velocity: float  # U_c [m/s]
    a: float  # [m]
    b: float  # [1/h]
    c: float  # [m]
    discharge_means: tuple[float, ...]  # [l/s/m], for Hm0 of 0-1, 1-2 and 2-3 m
    discharge_deviations: tuple[float, ...]
    load_factor: float = 1.0  # α_M on U², at a transition; wave impact knows neither factor
    strength_factor: float = 1.0  # α_S on U_c²

    @property
    def harmless_speed_squared(self) -> float:
        """The U² [m²/s²] up to which α_M·U² stays within α_S·U_c²; out of reach if α_M is 0."""
        return self.strength_factor * self.critical_velocity**2 / max(self.load_factor, 1e-12)


_STRENGTHS = {
    Sod.CLOSED: Strength(6.6, 1.0, -0.035, 0.25, (225, 100, 70), (250, 120, 80)),
    Sod.OPEN: Strength(4.3, 0.8, -0.07, 0.25, (100, 70, 40), (120, 80, 50)),
}


def sod_named(word: object) -> Sod:
    """The quality that `word` names, with or without "zode" after it.

    >>> sod_named(" Open zode") is Sod.OPEN
    True
    """
    name = str(word).strip().lower().removesuffix("zode").removesuffix("gras").strip()
    name = {"fragmentarische": "fragmentarisch"}.get(name, name)
    return choose(Sod, name if name in tuple(Sod) else word, "De zodekwaliteit")


def strength_of(sod: str) -> Strength | None:
    """None for a fragmentary sod, which has no strength to speak of."""
    return _STRENGTHS.get(sod_named(sod))
