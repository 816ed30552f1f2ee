"""What uplift is calculated for. Each record holds numbers for one trial, or arrays for many."""

from typing import NamedTuple

from steentoets_core.basics.numerics import Array, Numbers


class Trial(NamedTuple):
    """One thickness under one sea, with the factors of sections 5.4-5.8."""

    level: Numbers
    hs: Numbers
    tp: Numbers
    slope: Numbers  # fictitious
    cosine: Numbers  # cosα
    xi: Numbers
    thickness: Numbers
    leakage: Numbers
    angle_factor: Numbers  # f_β
    load_factor: Numbers  # f_B
    impact_strength: Numbers  # f_S,klap·C_bovenbeloop/C_berm
    front_strength: Numbers  # f_S,front·C_bovenbeloop/C_berm
    basalt_factor: Numbers
    dam_factor: Numbers  # f_havendam
    depth_factor: Numbers  # C_diep
    fine_filter_factor: Numbers
    bottom: Numbers
    top: Numbers
    closed_top: Numbers  # Z_bdicht: where the filter ends
    toe: Numbers  # Z_o of the whole slope
    may_clamp: Numbers
    load_level: Numbers  # Z_belast
    duration: Numbers  # [h]
    clay_hours: Numbers  # t_rk


class Cover(NamedTuple):
    """What the trials of one row have in common."""

    block_width: Numbers
    block_length: Numbers
    permeability: Numbers
    delta: Numbers
    clamp_factor: Numbers  # Γ_klem
    friction: Numbers  # f_3
    leakage_floor: Numbers  # the least Λ/D for inflow under a rising stone
    filter_d50: Numbers
    foreshore_level: Numbers
    foreshore_slope: Numbers
    is_berm: Numbers
    is_mirrored: Numbers  # an inner slope, calculated as if it faced the sea
    real_top: Numbers
    highest_transition: Numbers  # Z_bb for the normal force
    highest_for_residual: Numbers  # Z_bb of section 5.12
    filter_top: Numbers  # Z_bdicht of a slope
    toe: Numbers
    may_clamp: Numbers
    on_dam: Numbers
    is_unsorted_basalt: Numbers
    infill_factor: Numbers  # of basalt
    fineness: Numbers  # of the filter under Verkalit; NaN under other stone


class Levels(NamedTuple):
    """The levels at which the normal force in a revetment may start to build up."""

    berms: Numbers
    anchors: Numbers  # transitions b0 and b1
    gaps: Numbers  # transitions a2 and b2
    grouted_strips: Numbers  # transitions a1, b1 and c1; version 2008 only


def lanes_of(record: Numbers, lanes: Array) -> Numbers:
    return record._make([values[lanes] for values in record])
