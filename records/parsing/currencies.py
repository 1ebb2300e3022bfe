"""Coins and units: which may follow which in one sum, and in what currency the sum is kept."""

from decimal import Decimal

from django.utils.translation import gettext as _

from records.parsing.errors import Ambiguous

OLD_FRANC, SHILLING, LIVRE = "old-franc", "shilling", "livre"
DECIMAL_DAY_YEAR = 1971
_NEW_FRANC_YEAR, _EURO_YEAR = 1960, 2002
_FRANCS = {OLD_FRANC, "FRF", "CHF", "BEF", "LUF", "XOF", "XAF", "XPF"}
_DOLLARS = {"USD", "CAD", "AUD", "NZD", "SGD", "HKD", "MXN", "ARS", "CLP", "COP"}
_HUNDREDTHS = {"hundredth": 100, "centime": 100, "US cent": 100}
# How many of each smaller unit make the unit. They may follow it, as in "£1 2s. 6d.".
SMALLER: dict[str, dict[str, int]] = {
    "GBP": {SHILLING: 20, "penny": 240, "new penny": 100},
    "guinea": {SHILLING: 21},
    SHILLING: {"penny": 12},
    LIVRE: {"sol": 20, SHILLING: 20},
    "l": {"sol": 20, SHILLING: 20, **_HUNDREDTHS},
    "sol": {"denier": 12, "penny": 12},
    "thaler": {"good groschen": 24, "silver groschen": 30, "groschen": 24},
    "gulden": {"kreuzer": 60, "stuiver": 20, **_HUNDREDTHS},
    "NLG": {"stuiver": 20, **_HUNDREDTHS},
    **{mark: {"pfennig": 100} for mark in ("mark", "reichsmark", "DEM")},
    "ATS": {"groschen": 100},
    "real": {"maravedi": 34},
    "ESP": {"centimo": 100, **_HUNDREDTHS},
    "ITL": {"centesimo": 100, "soldo": 20, **_HUNDREDTHS},
    "scudo": {"paolo": 10, "baiocco": 100},
    "paolo": {"baiocco": 10},
    "ducat": {"carlino": 10, "grano": 100},
    "carlino": {"grano": 10},
    **dict.fromkeys(("franc", "FRF", "CHF", "BEF", "EUR", "dollar"), _HUNDREDTHS),
}
# Coins whose worth changed: the last year of the old rate, the first of the new, and the new rate.
# In between, both were in use in different states.
_REFORMS = {("thaler", "groschen"): (1840, 1841, 30), ("gulden", "kreuzer"): (1857, 1876, 100)}
# A unit that is no currency of its own: the one in which it is kept, and its worth as a fraction.
_KEPT_IN = {
    "guinea": (SHILLING, 21, 1), "crown": (SHILLING, 5, 1), "penny": (SHILLING, 1, 12),
    "new penny": ("GBP", 1, 100), "sol": (LIVRE, 1, 20), "denier": (LIVRE, 1, 240),
    "centime": ("franc", 1, 100), "hundredth": ("", 1, 100), "US cent": ("dollar", 1, 100),
    "good groschen": ("groschen", 1, 1), "silver groschen": ("groschen", 1, 1),
    "pfennig": ("mark", 1, 100), "stuiver": ("NLG", 1, 20), "centimo": ("ESP", 1, 100),
    "duro": ("ESP", 5, 1), "cuarto": ("maravedi", 4, 1), "centesimo": ("ITL", 1, 100),
    "soldo": ("ITL", 1, 20),
}  # fmt: skip


def total(
    sums: list[tuple[Decimal, str]], *, year: int | None, currency: str | None
) -> tuple[Decimal, str | None]:
    """Add up the parts of one sum, largest unit first, and name its currency."""
    units = _told_apart([unit for _amount, unit in sums], currency)
    amount, per_unit = sums[0][0], 1
    for place in range(1, len(sums)):
        per_unit *= _rate(units[place - 1], units[place], year)
        amount += sums[place][0] / per_unit
    kept_in, times, over = _kept_in(units, currency)
    amount = amount * times / over
    if amount != round(amount, 4):
        amount = round(amount, 4)
    return amount, _currency(kept_in, year, currency)


def _told_apart(units: list[str], currency: str | None) -> list[str]:
    """Among livres, "s." and "d." are sols and deniers. "l." may be a livre, a lira or a pound."""
    if units[0] == "l":
        if currency not in (LIVRE, "ITL", "GBP", SHILLING):
            raise Ambiguous(_("“l.” may be livres, lire or pounds. Write the word, or “£”."))
        units[0] = "GBP" if currency == SHILLING else currency
    if units[0] in (LIVRE, "sol") or (currency == LIVRE and units[0] in (SHILLING, "penny")):
        return [{SHILLING: "sol", "penny": "denier"}.get(unit, unit) for unit in units]
    return units


def _rate(unit: str, smaller: str, year: int | None) -> int:
    rate = SMALLER[unit].get(smaller)
    if reform := _REFORMS.get((unit, smaller)):
        last_old, first_new, new_rate = reform
        rate = None if not year or last_old < year < first_new else rate
        rate = new_rate if year and year >= first_new else rate
    if not rate:
        raise Ambiguous(
            _("The worth of these coins changed with time and place. Write the sum in one of them.")
        )
    return rate


def _kept_in(units: list[str], currency: str | None) -> tuple[str, int, int]:
    if units[0] == "GBP" and units[1:2] in ([SHILLING], ["penny"]):
        return SHILLING, 20, 1
    if units[0] in _KEPT_IN and SMALLER.get(currency or "", {}).get(units[0]) == 100:
        return currency or "", 1, 100
    return _KEPT_IN.get(units[0], (units[0], 1, 1))


def _currency(unit: str, year: int | None, default: str | None) -> str | None:
    if unit == "dollar":
        return default if default in _DOLLARS else "USD"
    if unit in ("gulden", "franc") and default == "NLG":
        return default
    if unit != "franc":
        return unit or default
    is_french = default in (OLD_FRANC, "FRF")
    if default in _FRANCS and not (is_french and year):
        return default
    if year is None or year > _EURO_YEAR:
        raise Ambiguous(
            _("These francs may be old, new or Swiss. Write “old francs”, “FRF” or “CHF”.")
        )
    return OLD_FRANC if year < _NEW_FRANC_YEAR else "FRF"


def main_unit(units: set[str]) -> str | None:
    """The one large unit among those of a text, which says whose its cents or its "s." are."""
    if units & {LIVRE, "sol"}:
        return LIVRE
    large = {unit for unit in units if 100 in SMALLER.get(unit, {}).values()} - {"l"}
    return large.pop() if len(large) == 1 else None
