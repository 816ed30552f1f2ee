"""Files in the form in which Riskeer exports wave conditions."""

HEADING = (
    "Naam berekening, Naam HB locatie, X HB locatie (RD) [m], Y HB locatie (RD) [m], "
    "Naam voorlandprofiel, Dam gebruikt, Voorlandgeometrie gebruikt, Type bekleding, "
    "Waterstand [m+NAP], Golfhoogte (Hs) [m], Golfperiode (Tp) [s], "
    "Golfrichting t.o.v. dijknormaal [°], Golfrichting t.o.v. Noord [°]"
)


def line(name, level, hs, tp, cover="zuilen", direction=250):
    waves = f"{level:.2f}, {hs:.2f}, {tp:.2f}, 25.00, {direction:.2f}"
    return f"{name}, WS_1, 51234.500, 381234.250, , nee, ja, Steen ({cover}), {waves}"


def export(*lines):
    return "".join(f"{text}\r\n" for text in (HEADING, *lines)).encode()


def new_export(*calculations):
    """The form with a Doelkans. Each calculation is a list of lines from `calculation`."""
    heading = HEADING.replace("bekleding, ", "bekleding, Doelkans [1/jaar], ").replace(", ", "; ")
    lines = (text for lines in calculations for text in lines)
    return "".join(f"{text}\r\n" for text in (heading, *lines)).encode()


def calculation(name, location, probability, waves, cover="zuilen"):
    """`waves` are (level, Hs, Tp), from direction 250."""
    kind = f"{'Gras' if cover.startswith('golf') else 'Steen'} ({cover})"
    start = f"{name}; {location}; 51234.500; 381234.250; ; nee; ja; {kind}; {probability}"
    return [f"{start}; {h:.2f}; {hs:.2f}; {tp:.2f}; 25.00; 250.00" for h, hs, tp in reversed(waves)]


def both_covers(name, waves):
    """`waves` are (level, Hs, Tp). Riskeer lists the highest level first."""
    covers = ("blokken", "zuilen")
    return [line(name, *wave, cover) for cover in covers for wave in reversed(waves)]
