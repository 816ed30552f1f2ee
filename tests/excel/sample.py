"""The workbook of the live tests. It is their own, so that the bundled example is free to change.

TOETSING has cross-sections from rows 8, 15, 22 and 28 to row 33; ONTWERP from 8 and 14 to row 19.
"""

from workbook_template.catalogue.sheets import ASSESSMENT, DESIGN, FIRST_DATA_ROW, FIRST_WAVE_ROW
from workbook_template.template.build import new_book
from workbook_template.template.filling import write_levels, write_rows

CLAY = {"dike_body": "kl", "clay_thickness": 0.8, "clay_quality": "c2", "sand_d50_mm": 0.18}
GRASS = {"top_layer": 20, "underlayers": "kl", **CLAY}
COLUMNS = {
    **{"top_layer": 27.1, "underlayers": "st ge kl", "thickness": 0.4, "open_area_pct": 12},
    **{"washed_in": "ja", "clamped": "ja", "filter_thickness": 0.1, "filter_d15_mm": 17},
    **{"geotextile_o90_mm": 0.1, "transition": "b0", **CLAY},
}
BASALT = COLUMNS | {"top_layer": 26, "underlayers": "pu ge kl", "thickness": 0.3}
THIN = COLUMNS | {"top_layer": 27.3, "thickness": 0.25}

# From sea to land: bottom, top, slope, revetment.
PROFILE = [
    (-1.0, 1.2, 0.3, BASALT),
    (1.2, 3.2, 0.3, COLUMNS),
    (3.2, 5.2, 0.3, THIN),
    (5.2, 5.4, 0.05, {"top_layer": 1}),
    (5.4, 8.2, 0.3, GRASS),
    (8.2, 8.2, 0, GRASS | {"width": 3}),
    (2.0, 8.2, -0.3333, GRASS),
]
SECTIONS = [("Z", 10.0, 10.4), ("Z", 10.4, 10.9), ("L", 10.9, 11.5), ("L", 11.5, 12.0)]


def section_rows(number, profile):
    polder, start, end = SECTIONS[number - 1]
    shared = {"name": f"Polder {polder}", "number": number, "start": start, "end": end}
    shared |= {"foreshore_level": -1.0, "foreshore_slope": 0.01}
    return [
        {"label": f"{polder}{number}-{n}", "bottom": bottom, "top": top, "slope": slope}
        | shared
        | revetment
        for n, (bottom, top, slope, revetment) in enumerate(profile, 1)
    ]


def wave_row(start, end, level):
    row = {"start": start, "end": end, "design_level": level, "current": 1.0}
    row |= {"mean_low_water": -1.8, "mean_high_water": 2.1}
    for table in ("columns", "blocks"):
        for n, (hs, period) in enumerate([(0.9, 4.4), (1.4, 5.0), (1.8, 5.5), (2.1, 5.9)]):
            row |= {f"{table}.hs.{n}": hs, f"{table}.period.{n}": period}
    return row


def sample_book():
    book = new_book("20")
    profiles = {ASSESSMENT: [PROFILE] * 2 + [PROFILE[1:]] * 2, DESIGN: [PROFILE[1:]] * 2}
    for mode, sections in profiles.items():
        rows = [row for n, profile in enumerate(sections, 1) for row in section_rows(n, profile)]
        write_rows(book, mode.sheet, FIRST_DATA_ROW, mode.columns, rows)
        write_levels(book, mode, (0.0, 2.0, 4.0, 6.0))
        level = 5.7 if mode.design else 5.3
        waves = [wave_row(10.0, 10.9, level), wave_row(10.9, 12.0, level)]
        write_rows(book, mode.wave_sheet, FIRST_WAVE_ROW, mode.wave_columns, waves)
    return book
