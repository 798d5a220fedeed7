"""The camps that the shipped config names, and those of the demo.

The shipped ones are model-labelled, from textbook history. config.yaml lists them too, so that users can edit them,
and a test keeps the two the same.
"""

from typing import Any

SHIPPED_CAMPS: dict[str, dict[str, Any]] = {
    "before_1914": {"years": [1907, 1913], "sides": [[255, 300], [200, 220, 365]]},
    "first_world_war": {"years": [1915, 1916], "sides": [[255, 300, 355, 640], [200, 220, 325, 345, 365]]},
    "second_world_war": {"years": [1942, 1942], "sides": [[255, 310, 325, 355, 360, 740], [2, 20, 200, 365, 710, 900]]},
    "cold_war": {
        "years": [1955, 1989],
        "sides": [[2, 20, 200, 210, 211, 220, 260, 325, 385, 390, 640], [265, 290, 310, 315, 355, 360, 365]],
    },
    "after_2004": {"years": [2004, 2014], "sides": [[2, 200, 220, 255, 290, 366, 367, 368], [365, 370, 371, 702, 705]]},
}

# The headings that need more capitals than their first.
CAMP_TITLES = {"first_world_war": "First World War", "second_world_war": "Second World War", "cold_war": "Cold War"}

# The demo's blocs begin as its continents, and from 1942 on states trade places. So these hold at first, and then fail.
DEMO_CAMPS: dict[str, dict[str, Any]] = {
    "three_continents": {"years": [1935, 1946], "sides": [[10, 11, 12], [210, 211, 212], [410, 411, 412]]},
    "west_and_east": {"years": [1931, 2010], "sides": [[13, 14, 15, 16], [413, 414, 415, 416]]},
    "the_island": {"years": [1935, 1946], "sides": [[221], [210, 211]]},
}
