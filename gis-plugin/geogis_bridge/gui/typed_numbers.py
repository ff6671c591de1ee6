"""Numbers as the user's locale writes them, and as the sidecar does."""

from __future__ import annotations

import re

from qgis.PyQt.QtCore import QLocale

_FRACTION = re.compile(r"[-+]?\d*\.\d+([eE][-+]?\d+)?")


def from_typed(text: str) -> str:
    """In German "1.000" is 1000, and both "1,5" and "1.5" are 1.5. Words stay."""
    locale = QLocale()
    group, point = locale.groupSeparator(), locale.decimalPoint()
    text = text.strip()
    marks = f"[{re.escape(group)} ]"
    grouped = rf"[-+]?[1-9]\d{{0,2}}({marks}\d{{3}})+({re.escape(point)}\d*)?"
    if re.fullmatch(grouped, text):
        text = re.sub(marks, "", text)
    pointed = text.replace(point, ".")
    return pointed if _FRACTION.fullmatch(pointed) else text


def list_from_typed(text: str) -> str:
    """Commas or spaces part the numbers, unless there are semicolons to do that."""
    numbers = re.split(";" if ";" in text else "[, ]", text)
    return ",".join(from_typed(number) for number in numbers if number.strip())


def as_typed(text: str) -> str:
    """What `from_typed` reads back as the same number."""
    if _FRACTION.fullmatch(text):
        return text.replace(".", QLocale().decimalPoint())
    return text


def list_as_typed(text: str) -> str:
    numbers = text.split(",")
    typed = [as_typed(number) for number in numbers]
    if typed == numbers:
        return text
    # The last semicolon keeps a lone "1,5" from being read as two numbers.
    return "; ".join(typed) + ";" * (len(typed) == 1)
