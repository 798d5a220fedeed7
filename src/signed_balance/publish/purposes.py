"""What each scenario is for, and which one readers are shown first."""

from collections.abc import Sequence

from signed_balance.study.settings import About

_FIRST_CHOICES = ("alignment", "defense")  # the recommended scenario, and the next best
_PURPOSES = {
    "alignment": "Recommended for describing blocs. Defense pacts, joint disputes and arms make friends.",
    "defense": "Only defense pacts make friends. For explaining coalitions or arms sales, which it leaves out.",
    "modern": "For counting every kind of treaty, so that broad nonaggression pacts join rivals too.",
    "corrected": "For seeing how much of the chapter’s result comes from the way that it dates treaties and disputes.",
    "paper": "For reproducing the chapter that this study redoes. It drops short disputes, and overstates 1944.",
    "paper_overlap": "The chapter’s own data, with each treaty and dispute counted in every year that it touches.",
}


def first_choice(abouts: Sequence[About]) -> About:
    """Pick the scenario that readers are shown first."""
    return next((about for name in _FIRST_CHOICES for about in abouts if about.name == name), abouts[0])


def purpose(about: About, shipped: bool) -> str:
    """Say what a scenario is for or, if it lacks its `shipped` settings, what it is made of."""
    if shipped and about.name in _PURPOSES:
        return _PURPOSES[about.name]
    if about.invented:
        return "An invented world with three planted blocs, which shows what the study does."
    return f"Made of {about.settings}."
