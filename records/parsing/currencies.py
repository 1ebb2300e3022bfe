"""What a printed unit of money is worth, and in which currency it is kept."""

from decimal import Decimal

from django.utils.translation import gettext as _

from records.parsing.errors import Ambiguous

OLD_FRANC, SHILLING, LIVRE = "old-franc", "shilling", "livre"
_NEW_FRANC_YEAR, _EURO_YEAR = 1960, 2002
_FRANCS = {OLD_FRANC, "FRF", "CHF", "BEF", "LUF", "XOF", "XAF", "XPF"}
_DOLLARS = {"USD", "CAD", "AUD", "NZD", "SGD", "HKD", "MXN", "ARS", "CLP", "COP"}
# Unit: its currency, and its worth there as a fraction.
_PARTS = {
    "guinea": (SHILLING, 21, 1), "crown": (SHILLING, 5, 1), "penny": (SHILLING, 1, 12),
    "sol": (LIVRE, 1, 20), "denier": (LIVRE, 1, 240),
    "centime": ("franc", 1, 100), "new penny": ("GBP", 1, 100),
}  # fmt: skip
# The smaller units that may follow a unit in one sum, as in "£1 2s. 6d.".
SMALLER = {
    "GBP": {SHILLING}, "guinea": {SHILLING}, SHILLING: {"penny"},
    LIVRE: {"sol", SHILLING}, "sol": {"denier", "penny"}, "franc": {"centime"},
}  # fmt: skip


def total(
    sums: list[tuple[Decimal, str]], *, year: int | None, currency: str | None
) -> tuple[Decimal, str | None]:
    """Add up the parts of one sum, largest unit first, and name its currency."""
    units = [unit for _amount, unit in sums]
    if units[0] in (LIVRE, "sol"):
        units = [{SHILLING: "sol", "penny": "denier"}.get(unit, unit) for unit in units]
    parts = [_PARTS.get(unit, (unit, 1, 1)) for unit in units]
    if units[:2] == ["GBP", SHILLING]:
        parts[0] = (SHILLING, 20, 1)
    amount = Decimal(0)
    for (count, _unit), (_kept_in, times, over) in zip(sums, parts, strict=True):
        amount += count * times / over
    if amount != round(amount, 4):
        amount = round(amount, 4)
    return amount, _currency(parts[0][0], year, currency)


def _currency(unit: str, year: int | None, default: str | None) -> str | None:
    if unit == "dollar":
        return default if default in _DOLLARS else "USD"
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
