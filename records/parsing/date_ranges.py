"""Whether the tokens of a date name one date, a range, or one end of a period."""

from records.parsing.date_parts import ERAS, PARTS, DateParts, not_a_date, read_parts
from records.parsing.edtf import ONE_OF
from records.parsing.tokens import ALSO_MEAN_OF, Token, token_at

_LIMITS = {"before": "[..{}]", "after": "[{}..]", "through": "../{}", "from": "{}/.."}


def read_edtf(tokens: list[Token], *, text: str, year: int | None, day_first: bool | None) -> str:
    def read(part: list[Token]) -> DateParts:
        return read_parts(part, text=text, year=year, day_first=day_first)

    def alone(part: list[Token]) -> str:
        parts = read(part)
        parts.year = year if parts.year is None else parts.year
        return parts.edtf()

    tokens = _month_first_days(_significant(tokens))
    if [token.text for token in tokens[-2:]] == ["-", "?"]:
        return f"{alone(tokens[:-2])}/"
    if [token.text for token in tokens[:2]] == ["?", "-"]:
        return f"/{alone(tokens[2:])}"
    if (place := _middle(tokens)) is not None:
        if _ends_in_short_year(tokens, place):
            raise not_a_date(text)
        start, end = map(read, _with_shared_words(tokens[:place], tokens[place + 1 :]))
        return _joined(_interval(start, end, year), tokens[place].kind, text)
    opening = token_at(tokens, 0).kind
    if opening in _LIMITS and tokens[0].text.lower() not in ALSO_MEAN_OF:
        if "/" in (limit := alone(tokens[1:])):
            raise not_a_date(text)
        return _LIMITS[opening].format(limit)
    if len(tokens) > 1 and tokens[-1].kind == "dash":
        return _LIMITS["from"].format(alone(tokens))
    return alone(tokens[1:] if opening in _LIMITS else tokens)


def _significant(tokens: list[Token]) -> list[Token]:
    """Leave out small words, and the dash of "mid-1920s" or "19th-century"."""
    if token_at(tokens, 0).kind == "between":
        # The French for "in" is the Dutch for "and".
        tokens = [t._replace(kind="and") if t.text.lower() == "en" else t for t in tokens]
    return [
        token
        for place, token in enumerate(tokens)
        if token.kind not in ("filler", "evenings") or token.text == "I"
        if token.kind != "dash" or token_at(tokens, place - 1).kind != "rough part"
        if token.kind != "dash" or token_at(tokens, place + 1).kind != "century"
        if token.kind not in ("from", "through") or token_at(tokens, place - 1).kind not in PARTS
    ]


def _with_shared_words(start: list[Token], end: list[Token]) -> tuple[list[Token], list[Token]]:
    """In "195-189 BC" and "18th-19th century", one end's words serve the other too."""

    def completed(own: list[Token], other: list[Token]) -> list[Token]:
        for kinds in (ERAS, {"century"}):
            is_plain = not any(t.is_year and "century" in kinds for t in own)
            if is_plain and not any(token.kind in kinds for token in own):
                own = own + [token for token in other if token.kind in kinds]
        return own

    return completed(start, end), completed(end, start)


def _joined(ends: tuple[str, str], link: str, text: str) -> str:
    """“Between 1931 and 1935” and “1931 or 1932” are one date that is not known, and no span."""
    if link in ("and", "or"):
        one_of = f"[{ends[0]}{'..' if link == 'and' else ','}{ends[1]}]"
        if ONE_OF.fullmatch(one_of) and len(ends[0].lstrip("-")) == len(ends[1].lstrip("-")):
            return one_of
        if link == "or":
            raise not_a_date(text)
    return "/".join(ends)


def _month_first_days(tokens: list[Token]) -> list[Token]:
    """Repeat the month of "July 5-10, 1988", so that its end is not read as October 1988."""
    kinds = [token.kind for token in tokens]
    is_range = kinds[:3] in (["month", "number", "dash"], ["month", "number", "through"])
    if is_range and kinds.count("month") == 1 and tokens[1].is_day and token_at(tokens, 3).is_day:
        return [*tokens[:3], tokens[0], *tokens[3:]]
    return tokens


def _ends_in_short_year(tokens: list[Token], place: int) -> bool:
    """“5 January 1710/13” is no run up to the 13th."""
    return tokens[place - 1].is_year and place == len(tokens) - 2 and tokens[-1].is_day


def _middle(tokens: list[Token]) -> int | None:
    """Find the word or dash between the two ends of a range."""
    inner = list(enumerate(tokens))[1:-1]
    joiners = {"through", "at", "or"} | (
        {"and"} if token_at(tokens, 0).kind == "between" else set()
    )
    if words := [place for place, token in inner if token.kind in joiners]:
        return words[0]
    marks = [place for place, token in inner if token.kind in ("dash", "slash")]
    if len(marks) % 2 == 0:
        return None
    place = marks[len(marks) // 2]
    return None if _is_inside_one_date(tokens, place) else place


def _is_inside_one_date(tokens: list[Token], place: int) -> bool:
    """Whether a dash or a slash is that of "May-1931" or "5-May 1931"."""
    sides = tokens[place - 1], tokens[place + 1]
    joins_month = {side.kind for side in sides} == {"month", "number"}
    is_short = len(tokens) == 3 or (len(tokens) == 4 and tokens[0].is_day and tokens[3].is_year)
    has_one_year = len(tokens) == 3 and sum(side.is_year for side in sides) == 1
    if all(side.kind == "number" and not side.is_day for side in sides):
        return False
    return has_one_year or (is_short and joins_month)


def _interval(start: DateParts, end: DateParts, year: int | None) -> tuple[str, str]:
    """Let each end borrow the month and year that only the other prints."""
    if start.day is not None and start.month is None:
        start.month = end.month if end.day else None
    if end.day is not None and end.month is None:
        end.month = start.month if start.day else None
    new_year = int(bool(start.month and end.month and start.month > end.month))
    if start.year is None:
        start.year = year if end.year is None else end.year - new_year
    if end.year is None and start.year is not None:
        end.year = start.year + new_year
    return start.end(0), end.end(1)
