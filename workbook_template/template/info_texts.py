"""The explanations on sheet Info."""

from __future__ import annotations

INTRODUCTION = (
    "Vul de instellingen in op Algemeen, de golven op Toetsgolven of Ontwerpgolven, en de "
    "bekleding op TOETSING of ONTWERP.",
    "Reken met de knop Bereken alles opnieuw, of buiten Excel met: steentoets bereken BESTAND",
    "In editie 2015 voldoet een regel alleen als de ervaring vanuit zorgplicht g is. Die kolom "
    "staat geheel rechts op TOETSING.",
    "Editie 2010 heeft daar zes kolommen voor de ervaring, en op de golvenbladen een sector voor "
    "de golfrichting. Editie 2010 en 2015 zijn niet bevestigd met uitkomsten van het origineel.",
    "Witte cellen op dit blad mag u wijzigen. Ze gelden voor elke regel zonder eigen waarde.",
)

TOP_LAYER_NOTES = (
    "Opening: s is de breedste spleet van de regel zelf.",
    "Tweede decimaal van de code: 1 = ingegoten met gietasfalt, 2 = ingegoten met beton, "
    "3 = overlaagd met PBA (zoals 27,13), 9 = hergebruikte zuilen (zoals 27,19).",
    "Een eigen stabiliteitsfactor, bijvoorbeeld uit een nieuwe gootproef, vervangt die van de "
    "editie. Elke regel die ermee rekent, meldt dat.",
)

SCORES = {
    "Stabiel": "De bekleding is goedgekeurd (toetsing, vanaf editie 17).",
    "Voldoet": "Hetzelfde, in editie 2015.",
    "Niet stabiel": "Dit mechanisme is niet goedgekeurd (vanaf editie 17).",
    "Verder beoordelen": "De bekleding als geheel is niet goedgekeurd (vanaf editie 17).",
    "Toets op maat": "Niet goedgekeurd, in editie 2015.",
    "Grastoets nodig": "Doorgroeistenen boven de waterstand: beoordeel ze als gras.",
    "Check z2%/2": "De onderrand ligt rond de halve golfoploop; zie de toelichting hieronder.",
    "goed": "Het ontwerp voldoet. In editie 2010 ook: de bekleding is goedgekeurd.",
    "voldoende": "Goedgekeurd dankzij de reststerkte, in editie 2010.",
    "geavanceerd": "Er is een geavanceerde toetsing nodig, in editie 2010.",
    "onvoldoende": "Afgekeurd, in editie 2010.",
    "niet goed": "Het ontwerp voldoet niet.",
    "onbekend": "Het ontwerp valt buiten het bereik van de formules.",
    "nvt": "Dit mechanisme speelt hier niet.",
    "?": "Geen score: dit is geen steenzetting, of de invoer bevat een fout.",
}

STATUSES = {
    1: "Ergens in dit dwarsprofiel staat een fout. Zie de kolom Foutmeldingen.",
    2: "Deze regel heeft een waarschuwing. Zie de kolom Waarschuwingen.",
    3: "Geen fout en geen waarschuwing.",
}

EXPLANATIONS = {
    "Een dwarsprofiel invoeren": (
        "Geef elk deel van het talud een eigen regel, van het water naar het land. Neem ook gras, "
        "asfalt, de berm en de kruin op: ze bepalen de golfoploop.",
        "Aansluitende regels met hetzelfde dwarsprofiel, van en tot horen bij elkaar. Een "
        "lege regel sluit het dwarsprofiel af.",
        "Elk segment begint waar het vorige eindigt; een verschil tot 5 cm wordt hersteld. Het "
        "binnentalud heeft een negatieve helling. Een vlak segment heeft helling 0 en een breedte.",
    ),
    "Voorland en richtingen": (
        "Het niveau van het voorland is dat van de bodem bij de teen van de dijk. Ondiep water "
        "begrenst de golven.",
        "Richtingen zijn in graden vanaf het noorden, met de klok mee. De dijknormaal wijst naar "
        "het water; de golfrichting is waar de golven vandaan komen. Zijn beide gelijk, dan vallen "
        "de golven loodrecht in.",
    ),
    "De score Check z2%/2": (
        "Een steenzetting die geheel boven de halve golfoploop ligt, is goed. Steentoets schat de "
        "oploop slechts. Ligt de onderrand tussen 0,4 en 0,7 maal de oploop boven de waterstand, "
        "bereken de oploop dan met een nauwkeuriger model.",
    ),
    "Herkomst en verantwoordelijkheid": (
        "De rekenmethode en de getallen op dit blad komen uit Steentoets, van Deltares en "
        "Rijkswaterstaat. Steentoets in Python staat los van beide.",
        "De uitkomsten zijn een hulpmiddel. Het oordeel over de waterkering blijft bij u.",
    ),
}
