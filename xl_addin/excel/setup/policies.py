"""The settings in Windows' registry with which an organisation blocks an add-in like ours."""

from __future__ import annotations

import sys
from typing import NamedTuple

_EXCEL = r"HKEY_CURRENT_USER\Software\Policies\Microsoft\Office\16.0\Excel\Security"
_OWN_EXCEL = r"HKEY_CURRENT_USER\Software\Microsoft\Office\16.0\Excel\Security"
_OFFICE = tuple(
    rf"{hive}\Software\{policies}Microsoft\Office\16.0\Common"
    for hive in ("HKEY_CURRENT_USER", "HKEY_LOCAL_MACHINE")
    for policies in ("Policies\\", "")
)
_DEFENDER = tuple(
    rf"HKEY_LOCAL_MACHINE\SOFTWARE\{policies}Microsoft\Windows Defender"
    r"\Windows Defender Exploit Guard\ASR\Rules"
    for policies in ("Policies\\", "")
)
# Intune lists Defender's rules in one text: rule=1|rule=0.
_INTUNE = r"HKEY_LOCAL_MACHINE\SOFTWARE\Policies\Microsoft\Windows Defender\Policy Manager"
CHILD_PROCESS_RULE = "d4f940ab-401b-4efc-aadc-ad5f3c50688a"
WIN32_RULE = "92e97fa1-2edf-4476-bdd6-9dd0b4dddc7b"


class _Policy(NamedTuple):
    """It blocks if the value of `name` is 1 under any of `keys`."""

    keys: tuple[str, ...]
    name: str
    effect: str


_POLICIES = (
    _Policy((_EXCEL, _OWN_EXCEL), "DisableAllAddins", "Excel laadt geen invoegtoepassingen"),
    _Policy(
        (_EXCEL, _OWN_EXCEL),
        "RequireAddinSig",
        "Excel laadt alleen ondertekende invoegtoepassingen",
    ),
    _Policy(
        (_EXCEL + r"\Trusted Locations", _OWN_EXCEL + r"\Trusted Locations"),
        "AllLocationsDisabled",
        "Excel vertrouwt geen enkele map, ook XLSTART niet",
    ),
    _Policy(_OFFICE, "VbaOff", "Office voert geen macro's uit"),
    _Policy(_DEFENDER, CHILD_PROCESS_RULE, "Defender verbiedt Excel om Python te starten"),
    _Policy(_DEFENDER, WIN32_RULE, "Defender verbiedt macro's die een DLL laden"),
)


def blocking_policies() -> list[str]:
    from_intune = str(registry_value(_INTUNE, "ASRRules")).lower().split("|")
    return [
        f"{policy.effect} ({policy.name}). Zie 'Wat u aan ICT vraagt' in de handleiding, of reken "
        "zonder macro's: 'steentoets installeer --snelkoppelingen'."
        for policy in _POLICIES
        if f"{policy.name}=1" in from_intune
        or any(str(registry_value(key, policy.name)) == "1" for key in policy.keys)
    ]


def has_excel() -> bool:
    return registry_value(r"HKEY_CLASSES_ROOT\Excel.Application\CLSID", "") is not None


def registry_value(key: str, name: str) -> object:
    """None if it is not there."""
    if sys.platform == "win32":
        import winreg

        hive, path = key.split("\\", 1)
        try:
            with winreg.OpenKey(getattr(winreg, hive), path) as opened:
                return winreg.QueryValueEx(opened, name)[0]
        except OSError:
            return None
    return None
