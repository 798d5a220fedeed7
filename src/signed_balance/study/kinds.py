"""The kinds of yearly partition, and how each is spelt in file names, tables and words."""

from typing import NamedTuple

from signed_balance.study.formatting import label


class Kind(NamedTuple):
    """Strong balance, weak balance, or CPM at a γ above 0. CPM at γ = 0 is weak balance.

    As text it is its name in files and columns: "strong", "weak", or "gamma0.1" and the like.
    """

    gamma: float = 0.0
    strong: bool = False

    @classmethod
    def named(cls, name: str) -> "Kind":
        return cls(float(name.removeprefix("gamma"))) if name.startswith("gamma") else cls(strong=name == "strong")

    @classmethod
    def in_row(cls, method: str, gamma: float) -> "Kind":
        """Return the kind that the columns `method` and `gamma` stand for, in a yearly or a temporal table."""
        return cls(float(gamma), method.endswith("strong"))

    def __str__(self) -> str:
        return f"gamma{label(self.gamma)}" if self.gamma else "strong" if self.strong else "weak"

    @property
    def k(self) -> int | None:
        """The most clusters that it allows."""
        return 2 if self.strong else None

    @property
    def method(self) -> str:
        """The name of its reported optimum in the column `method` of the yearly tables."""
        return "cpm" if self.gamma else f"exact_{self}"

    @property
    def temporal_method(self) -> str:
        """Its name in the column `method` of the temporal tables."""
        return "cpm" if self.gamma else str(self)

    @property
    def in_words(self) -> str:
        if self.gamma:
            return f"CPM at γ = {label(self.gamma)}"
        return "strong balance" if self.strong else "weak balance (γ = 0)"


STRONG, WEAK = BALANCES = Kind(strong=True), Kind()
