"""The kinds of yearly partition, by the one name that each has in the code and in working files.

They are "strong", "weak", and "gamma0.1" and the like for CPM. CPM at γ = 0 is weak balance, and is called "weak".
"""

from signed_balance.study.names import label

STRONG, WEAK = BALANCES = ("strong", "weak")


def kind_of(gamma: float) -> str:
    return f"gamma{label(gamma)}" if gamma else WEAK


def gamma_of(kind: str) -> float:
    return 0.0 if kind in BALANCES else float(kind.removeprefix("gamma"))


def limit_of(kind: str) -> int | None:
    """The most clusters that it allows."""
    return 2 if kind == STRONG else None


def method_of(kind: str) -> str:
    """What its reported optimum is called in the column `method` of the yearly tables."""
    return f"exact_{kind}" if kind in BALANCES else "cpm"


def kind_in_row(method: str, gamma: float) -> str:
    """The kind that the columns `method` and `gamma` stand for, in a yearly or a temporal table."""
    return STRONG if method.endswith(STRONG) else kind_of(gamma)


def kind_in_words(kind: str) -> str:
    return {STRONG: "strong balance", WEAK: "weak balance (γ = 0)"}.get(kind) or f"CPM at γ = {label(gamma_of(kind))}"
