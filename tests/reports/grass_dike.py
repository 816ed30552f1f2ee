"""A low dike with grass on both sides, and a way to type on its sheet Gras."""

from tests.files.workbooks import GRASS, STONE
from workbook_template.grass.lines import read_grass_table

# Water at NAP +4 m with waves of 1.6 m, and a crest 2.5 m above it.
LOW, HIGH, CREST, INNER = 9, 10, 11, 12
DIKE = [
    STONE,
    GRASS | {"top": 5.5},
    GRASS | {"bottom": 5.5, "top": 6.5},
    GRASS | {"bottom": 6.5, "top": 6.5, "slope": 0, "width": 3},
    GRASS | {"bottom": 1, "top": 6.5, "slope": -1 / 3},
]
CLAY_COVER = {"dike_body": "kl", "clay_thickness": 0.6, "density": 1800, "cohesion": 1}
CLAY_COVER |= {"friction_angle": 25, "sand_friction_angle": 32}


def type_on_grass(book, row, **cells):
    table = read_grass_table(book)
    (at,) = (at for at in table.filled_rows() if table.value(at, "row") == row)
    for key, value in cells.items():
        book.write("Gras", at, table.places[key], [[value]])
