"""Well-known conflicts, for labelling peaks of imbalance. The list is model-labelled."""

# First year, last year, name, and the codes of the main parties.
_EVENTS = [
    (1853, 1856, "Crimean War", (200, 220, 300, 365, 640)),
    (1870, 1871, "Franco-Prussian War", (220, 255)),
    (1900, 1901, "Boxer Rebellion", (200, 255, 365, 710)),
    (1912, 1913, "Balkan Wars", (345, 350, 355, 640)),
    (1914, 1918, "First World War", (200, 220, 255, 300, 325, 365, 640)),
    (1919, 1920, "Russian Civil War", (365,)),
    (1939, 1945, "Second World War", (2, 200, 220, 255, 325, 365, 740)),
    (1950, 1953, "Korean War", (710, 731, 732)),
    (1980, 1988, "Iran–Iraq War", (630, 645)),
    (1990, 1991, "Gulf War", (645, 690)),
    (2003, 2003, "Iraq War", (645,)),
]


def event_of(year: int, state: object) -> str | None:
    """Return the name of a conflict of that year to which `state` was a main party, or None.

    Callers pass the state that bears the most frustration.
    """
    return next(
        (name for first, last, name, codes in _EVENTS if first <= year <= last and str(state) in map(str, codes)), None
    )
