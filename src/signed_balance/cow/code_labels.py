"""Readable labels for the sources' codes: treaties, promises and dispute actions."""

from collections.abc import Collection

PROMISES = ("defense", "nonaggression", "neutrality", "entente")

# ATOP's file has no names. These are model-labelled, by each treaty's date and members.
_ATOP_NAMES = {
    3015: "the Arab League",
    3075: "the Rio Pact",
    3150: "the Charter of the OAS",
    3180: "NATO",
    3205: "the Arab League's defense pact",
    3285: "the Warsaw Pact",
    3740: "the Helsinki Final Act",
}

# MID's codebook groups its actions into levels of hostility. These are the highest actions of each.
_LEVELS = {0: "no militarised action", 6: "threat of force", 12: "display of force", 19: "use of force", 22: "war"}


def treaty_names(alliances: str | None) -> dict[int, str]:
    """The names that are known for the treaties of a source of alliances, by their numbers."""
    return _ATOP_NAMES if alliances == "atop" else {}


def promises_in_words(promises: Collection[str]) -> str:
    return ", ".join(promise for promise in PROMISES if promise in promises)


def action_in_words(action: int) -> str:
    return f"{next(level for highest, level in _LEVELS.items() if action <= highest)}, action {action}"
