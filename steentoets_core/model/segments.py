"""A cross-section as the user describes it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from steentoets_core.model.messages import Message

Answer = bool | str | None
"""A yes/no input: a bool, or the word as it was typed."""

YES_WORDS = frozenset({"ja", "j", "yes", "true", "waar", "goed"})


def is_yes(answer: Answer) -> bool:
    """Whether an answer counts as yes. Anything that is not a yes word is no.

    >>> is_yes(" JA "), is_yes("?")
    (True, False)
    """
    if isinstance(answer, str):
        return answer.strip().lower() in YES_WORDS
    return bool(answer)


@dataclass(frozen=True, slots=True, kw_only=True)
class Segment:
    """One stretch of slope with one revetment: a row of TOETSING or ONTWERP.

    None is a blank cell and takes the method's default. Lengths are in m and levels in m NAP,
    unless the name ends in another unit. The comments give the original's variable names.
    """

    name: str = ""  # dijkvak
    label: str = ""  # vlak
    harbour_dam: Answer = None  # havendam
    dike_normal: float | None = None  # beta_dijk, degrees from north
    foreshore_level: float | None = None  # Z_bodem
    foreshore_slope: float | None = None  # tana_bodem

    # Geometry by coordinates (Settings.coordinates), or else by levels and slope.
    y_left: float | None = None  # Yl
    z_left: float | None = None  # Zl
    y_right: float | None = None  # Yr
    z_right: float | None = None  # Zr
    bottom: float | None = None  # Zo
    top: float | None = None  # Zb
    slope: float | None = None  # tana, negative on the inner slope
    width: float | None = None  # Bsegment

    top_layer: float | None = None  # toplaagtype
    underlayers: str = ""  # onderlaagtype
    thickness: float | None = None  # D
    block_width: float | None = None  # Bblok
    block_length: float | None = None  # Lblok
    butt_joint_mm: float | None = None  # ss
    long_joint_mm: float | None = None  # sl
    open_area_pct: float | None = None  # Omega
    has_holes: Answer = None  # gaten
    hole1_cm2: float | None = None  # gatgrootte1
    hole1_count: float | None = None  # gataantal1
    hole2_cm2: float | None = None  # gatgrootte2
    hole2_count: float | None = None  # gataantal2
    hole3_cm2: float | None = None  # gatgrootte3
    hole3_count: float | None = None  # gataantal3
    opening_mm: float | None = None  # opening
    density: float | None = None  # rho, kg/m³
    washed_in: Answer = None  # ingewassen
    infill_d15_mm: float | None = None  # D15inwas
    clamped: Answer = None  # geklemd
    unevenness: float | None = None  # d_oneffen
    grout_depth: float | None = None  # D_ingieting
    stiffness_gpa: float | None = None  # E_VGD
    rock_layer_thickness: float | None = None  # b_Breuksteen
    pba_thickness: float | None = None  # D_PBA
    pba_d15_mm: float | None = None  # D15_PBA

    has_upper_geotextile: Answer = None  # geo1
    upper_geotextile_thickness_mm: float | None = None  # Tg_geo1
    upper_geotextile_discharge: float | None = None  # q_geo1, l/s/m²
    upper_geotextile_head_mm: float | None = None  # h_geo1
    filter_thickness: float | None = None  # b1
    filter_d15_mm: float | None = None  # D15f1
    filter_d50_mm: float | None = None  # D50f1
    filter_porosity: float | None = None  # nf1
    has_second_filter: Answer = None  # filter2
    filter2_thickness: float | None = None  # b2
    filter2_d15_mm: float | None = None  # D15f2
    filter2_d50_mm: float | None = None  # D50f2
    filter2_porosity: float | None = None  # nf2
    geotextile_o90_mm: float | None = None  # O90_geo2
    geotextile_thickness_mm: float | None = None  # Tg_geo2
    geotextile_discharge: float | None = None  # q_geo2, l/s/m²
    geotextile_head_mm: float | None = None  # h_geo2

    dike_body: str = ""  # dijkopbouw
    clay_thickness: float | None = None  # bklei
    clay_quality: str = ""  # kleikwaliteit
    clay_d50_mm: float | None = None  # D50klei
    clay_d90_mm: float | None = None  # D90klei
    sand_d15_mm: float | None = None  # D15zand
    sand_d50_mm: float | None = None  # D50zand
    sand_d90_mm: float | None = None  # D90zand

    transition: str = ""  # overg
    dike_width: float | None = None  # dijkbreedte
    wide_dike: Answer = None  # breedte_kering
    manager_verdict: str = ""  # beheerder
    experience: str = ""  # ervaring_zorgplicht, edition 2015 only
    wave_table: int | None = None  # golventabel, editions 2010 and 2015 only
    iteration_steepness: float | None = None  # Sop_iterate
    iteration_wave_count: float | None = None  # N_iterate

    # Edition 2010 only: g (good), t or ? (doubtful) or o (insufficient).
    experience_subsoil: str = ""  # ervaring_filter
    experience_filter: str = ""  # ervaring_uitspoeling
    experience_sliding: str = ""  # ervaring_afschuiving
    experience_current: str = ""  # ervaring_stroming
    experience_transition: str = ""  # ervaring_overgang
    experience_spacers: str = ""  # ervaring_afstandhouders

    # What a reader has to say about this row. Any error keeps its cross-section uncalculated.
    reader_messages: tuple[Message, ...] = ()


@dataclass(frozen=True, slots=True)
class CrossSection:
    """Segments from sea to land. `start` and `end` (van, tot) select the row of the wave table."""

    segments: Sequence[Segment]
    number: float | str | None = 1  # or a name
    start: float | None = 0.0
    end: float | None = 0.0
