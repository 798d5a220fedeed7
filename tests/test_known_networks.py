"""Published and independently proved values."""

import pytest

import signed_balance as sb

PROVED = [
    ("tribes", 2, 7), ("tribes", None, 2), ("cloister", None, 25), ("congress", None, 18), ("egfr", 2, 193),
    ("macrophage", 2, 332), ("yeast", 2, 40), ("cow_windows/cow_1996_1999", 2, 45), ("house/house_97", 2, 280),
    ("house/house_97", None, 4), ("house/house_101", None, 183), ("slashdot/slashdot_1000", None, 600),
    ("bitcoin_alpha", 2, 850),
]  # fmt: skip
REACHED = [
    ("house/house_97", 3, 36), ("house/house_97", 4, 14), ("house/house_97", 5, 6), ("house/house_97", 6, 4),
    ("house/house_101", 2, 896), ("house/house_101", 3, 263), ("house/house_111", 2, 153),
    ("house/house_111", 3, 87), ("slashdot/slashdot_2000", None, 2184),
]  # fmt: skip


@pytest.mark.parametrize(("name", "k", "value"), PROVED)
def test_proved(shared, name, k, value):
    result = sb.solve(shared / f"graphs/{name}.csv", k=k, exact=True)
    assert (result.imbalance, result.lower_bound, result.proved) == (value, value, True)


@pytest.mark.parametrize(("name", "k", "value"), PROVED + REACHED)
def test_reached_by_the_heuristic(shared, name, k, value):
    assert sb.solve(shared / f"graphs/{name}.csv", k=k).imbalance == value


@pytest.mark.parametrize(("name", "lower", "upper"), [("egfr", 186, 193), ("macrophage", 302, 332)])
def test_irsa_is_as_tight_as_published(shared, name, lower, upper):
    result = sb.irsa(shared / f"graphs/{name}.csv")
    assert lower <= result.lower_bound <= result.score <= upper
