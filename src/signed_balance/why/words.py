"""Formatting the facts of `why` as a screenful of text."""

import textwrap
from collections.abc import Iterator, Sequence

from signed_balance.result import printable
from signed_balance.study.formatting import CAUSE_CAVEAT, UNEXPLAINED, year_ranges
from signed_balance.why.facts import Facts

_WIDTH = 100  # letters in a line
_ROWS = 5  # of any one list; --json has them all
_SMALL = 0.01  # under this, three decimals would leave a weight one digit or none
_NAMED = 7  # states in a sentence, which is enough for the major powers of a bloc
_BESIDE = 3  # states that stand for the bloc which another leaves or joins


def of_state(facts: Facts) -> str:
    """Format the facts about a state in one year."""
    name = facts["state"]["name"]
    parts = [[_heading_of_year(facts, name), _place(name, facts["bloc"])]]
    if facts["bloc"]:
        parts.append(list(_ties_by_bloc(facts["ties_by_bloc"])))
        if facts["causes"]:
            parts.append(list(_causes("What carries most of that weight:", facts["causes"])))
        if all(cause["type"] == "table" for cause in facts["causes"]):
            parts.append(list(_ties(facts["ties"])))
        parts.append(list(_margin(facts)))
    if facts["last_year"]:
        parts.append(list(_since(facts["last_year"], facts["bloc"])))
    if grid := facts["robustness"]:
        partners = _first_names([{"name": f"{one['name']} {one['share']:.2f}"} for one in grid["partners"]])
        company = f"Its firmest partners, by their shares: {partners}. {grid['caveat']}"
        agreement = f"In the {grid['variants']} variants of {_varied(grid)}, its agreement is {grid['agreement']:.2f}."
        parts.append([f"{agreement} {company if partners else 'It is in no bloc in any of them.'}"])
    return _text(parts)


def of_pair(facts: Facts) -> str:
    """Format the facts about two states in one year."""
    name, other = facts["state"]["name"], facts["with"]["name"]
    places = [_place(name, facts["bloc"]), _place(other, facts["with_bloc"])]
    if facts["together"]:
        places = [f"They are together in {_bloc(facts['bloc'])}."]
    parts = [[_heading_of_year(facts, f"{name} and {other}"), *places]]
    parts.append(list(_own_tie(facts)))
    parts.append(list(_in_common(facts)))
    if facts["between_blocs"]:
        parts.append(list(_between_blocs(facts)))
    if opposite := facts["opposite"]:
        parts.append(list(_change(f"{'Parting' if facts['together'] else 'Joining'} them", opposite, facts)))
    if grid := facts["robustness"]:
        parts.append([f"In the variants of {_varied(grid)}, their share is {grid['share']:.2f}. {grid['caveat']}"])
    return _text(parts)


def of_history(facts: Facts) -> str:
    """Format a state's moves through the years."""
    name, moves, tied = facts["state"]["name"], facts["moves"], facts["years_with_ties"]
    open_years = facts["years_not_proved"]
    proof = f"not proved in {year_ranges(open_years)}" if open_years else "proved optimal in every year"
    parts = [[_heading(facts, f"{name} through the years", proof)]]
    if not tied:
        return _text([*parts, ["It has no ties in any year, and so is never in a bloc."]])
    count = {0: "no move", 1: "one move"}.get(len(moves), f"{len(moves)} moves")
    parts[0].append(
        f"It has ties in {len(tied)} of the years from {tied[0]} to {tied[-1]}, and makes {count}. A move needs ties "
        "in two successive years. The largest part of a bloc that stays together continues it. A state moves if it is "
        "not in that part, or if that part merges with a larger bloc's. Among equals, the lower number counts."
    )
    for move in moves:
        old, new = (f"the bloc of {move[end]}" if move[end] else "no bloc" for end in ("from_bloc", "to_bloc"))
        others = move["with_others"]
        who = f"With {others} other{'' if others == 1 else 's'}" if others else "By itself"
        parts.append([f" {move['year']:<10} {who}, from {old} to {new}.", f"{'':<12}{_cause_of_move(move)}"])
    return _text([*parts, [CAUSE_CAVEAT] if moves else []])


def _cause_of_move(move: Facts) -> str:
    """Word the cause of a move. That of a group may lie in the ties of its other members."""
    whose = ", among the ties of all who moved" if move["with_others"] else ""
    return f"Cause{whose}: {move['cause']['words']}." if move["cause"]["words"] else UNEXPLAINED


def _since(last: Facts, bloc: Facts | None) -> Iterator[str]:
    year, old, ties = last["year"], last["bloc"], last["ties"]

    def place(one: Facts) -> str:
        """Name a bloc. Its number would not do, as each year numbers its blocs anew."""
        return "no bloc" if one["size"] == 1 else f"the bloc of {one['name']}"

    if not last["present"]:
        yield f"In {year} it was not in this scenario."
    elif old is None:
        yield f"In {year} it had no ties."
    elif bloc is None:
        yield f"In {year} it was in {place(old)}."
    elif last["change"]:
        others = last["with_others"]
        who = f"with {others} other{'' if others == 1 else 's'}" if others else "by itself"
        yield f"It has moved {who}: in {year} it was in {place(old)}, and it is now in {place(bloc)}."
    elif old["size"] == 1 < bloc["size"]:
        yield f"In {year} it was in no bloc. Others have since joined it, which is not counted as a move of its own."
    elif bloc["size"] == 1 < old["size"]:
        yield f"In {year} it was in {place(old)}. The others have gone, which is not counted as a move of its own."
    elif old["size"] > 1 and not last["partners_kept"]:
        yield f"In {year} it was in {place(old)}. That bloc fell apart, which is not counted as a move of its own."
    else:
        lost, gained = (one["size"] - 1 - last["partners_kept"] for one in (old, bloc))
        change = f" That bloc has since lost {lost} of its members, and gained {gained}." if lost or gained else ""
        yield f"It has not moved since {year}, when it was in {place(old)}.{change}"
    if last["cause"]:
        yield _cause_of_move(last)
    if old and not ties:
        yield "None of its own ties has changed."
    elif old:
        yield "Its own ties that have changed:"
        for tie in ties[:_ROWS]:
            before, after = (_amount(tie[when], "+") if tie[when] else "none" for when in ("before", "after"))
            yield f"  {before:>8} to {after:>6}  {tie['name']}"
        if len(ties) > _ROWS:
            yield f"  {'':>18}  and {len(ties) - _ROWS} more"


def _varied(grid: Facts) -> str:
    return grid["scenario"] if grid["of_this_scenario"] else f"{grid['scenario']}, which has other ties than these"


def _own_tie(facts: Facts) -> Iterator[str]:
    if facts["tie"]:
        said = f"Their own tie weighs {_amount(facts['tie'], '+')}"
    elif facts["causes"]:
        said = "Their friendship and their enmity cancel, which leaves no tie"
    else:
        said = "They have no tie of their own"
    yield from _causes(f"{said}:", facts["causes"]) if facts["causes"] else [f"{said}."]


def _in_common(facts: Facts) -> Iterator[str]:
    friends, enemies = facts["common_friends"], facts["common_enemies"]
    if friends:
        yield f"Friends of both, the closest first: {_first_names(friends)}."
    if enemies:
        yield f"Enemies of both: {_first_names(enemies)}."
    if facts["together"] and facts["tie"] <= 0 and not friends and not enemies:
        yield "They have no friend or enemy in common, so their places follow from ties that are further off."


def _between_blocs(facts: Facts) -> Iterator[str]:
    """Describe the ties between the two states' blocs.

    Two states in no bloc have only their own tie between them, which has been given.
    """
    alone = [
        facts[state]["name"] for state, bloc in (("state", "bloc"), ("with", "with_bloc")) if facts[bloc]["size"] == 1
    ]
    if len(alone) == 2:
        return
    between, whom = facts["between_blocs"], f"{alone[0]} and that bloc" if alone else "their blocs"
    if not between["friendly"] and not between["hostile"]:
        yield f"Between {whom} there is no tie."
        return
    weights = f"friendly ties of {_amount(between['friendly'])} and hostile ones of {_amount(between['hostile'])}"
    yield from _causes(f"Between {whom} are {weights}{':' if between['causes'] else '.'}", between["causes"])


def _amount(weight: float, sign: str = "") -> str:
    """Format a weight with three decimals, unless those would hide a small one."""
    return f"{weight:{sign}.3g}" if 0 < abs(weight) < _SMALL else f"{weight:{sign}.3f}"


def _heading_of_year(facts: Facts, who: str) -> str:
    return _heading(facts, f"{who} in {facts['year']}", "proved optimal" if facts["proved"] else "not proved")


def _heading(facts: Facts, about: str, proof: str) -> str:
    fresh = "" if facts["from_run"] else ", and found now, as the run lacks it"
    narrowed = f" In this scenario {', and '.join(facts['narrowed'])}." if facts["narrowed"] else ""
    return f"{about}, under {facts['partition']}: {proof}{fresh}.{narrowed}"


def _place(name: str, bloc: Facts | None) -> str:
    if bloc is None:
        return f"{name} has no ties that year, and so is in no bloc."
    return f"{name} has ties, but is in no bloc." if bloc["size"] == 1 else f"{name} is in {_bloc(bloc)}."


def _bloc(bloc: Facts) -> str:
    return f"bloc {bloc['number']}, which is {bloc['cluster']} in the tables: {bloc['name']}"


def _ties_by_bloc(blocs: Sequence[Facts]) -> Iterator[str]:
    yield "Its ties:  friendly   hostile"
    ranked = sorted(blocs, key=lambda bloc: -bloc["friendly"] - bloc["hostile"])
    for bloc in ranked[:_ROWS]:
        who = f"bloc {bloc['number']}: {bloc['name']}" if bloc["size"] > 1 else f"{bloc['name']}, in no bloc"
        yield f"  {_amount(bloc['friendly']):>17} {_amount(bloc['hostile']):>9}  with {who}"
    if rest := ranked[_ROWS:]:
        friendly, hostile = (sum(bloc[sign] for bloc in rest) for sign in ("friendly", "hostile"))
        yield f"  {_amount(friendly):>17} {_amount(hostile):>9}  with {len(rest)} more"


def _causes(heading: str, causes: Sequence[Facts]) -> Iterator[str]:
    """List the heaviest few causes, and the heaviest of each type that is not among them."""
    yield heading
    shown = list(causes[:_ROWS])
    for cause in causes[_ROWS:]:
        if all(one["type"] != cause["type"] for one in shown):
            shown.append(cause)
    for cause in shown:
        weight = "?" if cause["weight"] is None else _amount(cause["weight"], "+")
        yield f"  {weight:>8}  {_cause(cause)}"
    unweighed = any(cause["weight"] is None for cause in causes)
    if rest := len(causes) - len(shown):
        yield f"  {'':>8}  and {rest} " + ("more" if unweighed else f"lighter one{'' if rest == 1 else 's'}")
    if unweighed or any(cause["type"] == "other" for cause in causes):
        yield "The folder has no ties.csv, which takes each tie apart. The next run of the study writes it."


def _cause(cause: Facts) -> str:
    source = "" if cause["source"] in (None, "invented", cause["name"]) else f" in {cause['source']}"
    states = cause["states"]
    if cause["type"] == "patron":
        what = f"patron {cause['name']}, by its arms"
        states = [state for state in states if state["ccode"] != str(cause["number"])]
    elif cause["type"] == "table":
        what = f"your table {cause['name']}{source}"
    elif cause["type"] == "added":
        what = "added in this what-if"
    elif cause["type"] == "other":
        what = "coalitions, patrons and added tables"
    else:
        what = f"{'coalition in dispute' if cause['type'] == 'coalition' else cause['type']} {cause['number']}{source}"
        what += f", {cause['name']}" if cause["name"] else ""
        what += f" ({cause['kind']})" if cause["kind"] else ""
    return f"{what}: {_first_names(states)}" if states else what


def _ties(ties: Sequence[Facts]) -> Iterator[str]:
    yield "Its strongest ties:"
    for tie in ties[:_ROWS]:
        yield f"  {_amount(tie['weight'], '+'):>8}  {tie['name']}"


def _margin(facts: Facts) -> Iterator[str]:
    margin = facts["margin"]
    if margin is None:
        if any(tie["weight"] > 0 for tie in facts["ties"]):
            yield "Its margin is not known, as a proof reached its limit."
        else:
            yield "It has no margin, as it has no bloc to leave and no friend to join."
        return
    move = "parting it from" if margin["move"] == "part" else "joining it to"
    yield from _change(f"Its margin: {move} its anchor, {margin['anchor']['name']},", margin, facts)


def _change(what: str, change: Facts, facts: Facts) -> Iterator[str]:
    cost, name = change["cost"], facts["state"]["name"]
    if cost is None:
        yield f"{what} has a cost that is not known, as a proof reached its limit."
        return
    if not cost:
        yield f"{what} costs nothing: a toss-up."
    elif facts["gamma"]:
        yield f"{what} costs {_amount(cost)}, which is half the loss of Q."
    else:
        yield f"{what} costs {_amount(cost)} in extra imbalance."
    groups = change["changes"]
    own = [group for group in groups if facts["state"] in group["states"]]
    yield "At that cost, and with no other change:" if own else f"At that cost {name} would stay, and these would move:"
    for group in [*own, *(group for group in groups if group not in own)]:
        yield f"  {_move(group)}"


def _move(group: Facts) -> str:
    """Describe a group's move, and name everyone in it."""
    states, old, new = group["states"], _first_names(group["from"], _BESIDE), _first_names(group["to"], _BESIDE)
    who = _first_names(states, len(states))
    if not new:
        return f"{who} would leave {old}, and be {'in no bloc' if len(states) == 1 else 'a bloc of their own'}."
    return f"{who} would leave {old}, and join {new}." if old else f"{who} would join {new}."


def _first_names(states: Sequence[Facts], most: int = _NAMED) -> str:
    names = ", ".join(state["name"] for state in states[:most])
    return f"{names} and {len(states) - most} more" if len(states) > most else names


def _text(parts: Sequence[Sequence[str]]) -> str:
    def filled(line: str) -> str:
        return textwrap.fill(printable(line), _WIDTH, subsequent_indent=" " * 12 if line.startswith(" ") else "")

    return "\n\n".join("\n".join(map(filled, lines)) for lines in parts if lines)
