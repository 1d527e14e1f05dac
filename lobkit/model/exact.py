"""Reads numbers as exact fractions, and shows them as short text."""

import re
from decimal import Decimal
from fractions import Fraction
from numbers import Integral, Real

from . import limits
from .errors import InputError, quote

Number = int | float | str | Fraction | Decimal

DECIMAL = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d{1,2})?")
FRACTION = re.compile(r"([-+]?)(?:(\d+) +)?(\d+) */ *(\d*[1-9]\d*)")


def exact(value: object) -> Fraction:
    """Return the number that a person means: 0.1 is one tenth, and "3 1/3" is ten thirds."""
    if isinstance(value, Fraction):
        return value
    if isinstance(value, Integral) and not isinstance(value, bool):
        return Fraction(int(value))
    text = str(value).strip() if isinstance(value, str | Real | Decimal) else ""
    if len(text) > limits.DIGITS:
        raise InputError(f"{quote(text)} has more than {limits.DIGITS} digits. Round it.")
    if DECIMAL.fullmatch(text):
        return Fraction(text)
    if match := FRACTION.fullmatch(text):
        sign, whole, above, below = match.groups()
        size = int(whole or 0) + Fraction(int(above), int(below))
        return -size if sign == "-" else size
    raise InputError(f"{quote(value)} is not a usable number. Write it like 4, 2.5 or 10/3.")


def positive(value: object, most: int, typed: str = "") -> Fraction:
    """Read a number above zero. `typed` is what the user wrote, if `value` was worked out from it."""
    number, value = exact(value), typed or value
    if number <= 0:
        raise InputError(f"{quote(value)} is not above zero. Enter a positive number.")
    if number > most:
        raise InputError(f"{quote(value)} is above the limit of {most:,}. Check the figure and its unit.")
    if number * most < 1:
        raise InputError(f"{quote(value)} is below the limit of 1/{most:,}. Check the figure and its unit.")
    return number


def signed(value: object, most: int) -> Fraction:
    """Read a number that may be zero or negative, as a buffer may."""
    number = exact(value)
    if abs(number) > most:
        raise InputError(f"{quote(value)} is beyond the limit of {most:,}. Check the figure and its unit.")
    return number


def count(value: object, most: int, typed: str = "") -> int:
    """Read a whole number from 1 to `most`."""
    number, value = exact(value), typed or value
    if number.denominator != 1:
        raise InputError(f"{quote(value)} is not a whole number. Round it up or down.")
    if not 1 <= number <= most:
        raise InputError(f"{quote(value)} is out of range. Enter a whole number from 1 to {most:,}.")
    return int(number)


def show(number: Fraction | float, places: int = 2) -> str:
    """Round a number for reading, with more places where two would leave hardly a digit."""
    if isinstance(number, int) and number >= 0:  # crews, dozens of times in each live picture
        return f"{number:d}"
    number = Fraction(number)
    while number and abs(number) * 10**places < 5:
        places += 1
    digits = str(round(abs(number) * 10**places)).rjust(places + 1, "0")
    cut = len(digits) - places
    return ("−" if number < 0 else "") + f"{digits[:cut]}.{digits[cut:]}".rstrip("0").rstrip(".")


def apart(a: Fraction | int, b: Fraction | int) -> tuple[str, str]:
    """Show two numbers with enough places that they look equal only if they are."""
    places = 2
    while a != b and show(a, places) == show(b, places):
        places += 1
    return show(a, places), show(b, places)


def counted(number: Fraction | float, plural: str) -> str:
    """Show a number with its noun, like '1 crew' or '2.5 days'."""
    return f"{show(number)} {plural.removesuffix('s') if number == 1 else plural}"
