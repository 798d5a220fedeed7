"""An entry of a scenario's `drop`, which removes the rows of ties.csv that match all its keys."""

from typing import Annotated, Self

from pydantic import ConfigDict, model_validator

from signed_balance.cow.code_labels import treaty_names
from signed_balance.cow.layers import ALLIANCE, COALITION, DISPUTE, PATRON
from signed_balance.study.config.values import Member, Optional, Section, YearOrYears, check_order

_CAUSES = {ALLIANCE: "treaty", DISPUTE: "dispute", COALITION: "coalition in dispute", PATRON: "patron"}


class Drop(Section):
    """A filter for the ties to remove.

    `id` is the number of a treaty, dispute or patron, or the name of a treaty or patron. `state` is either end.
    """

    model_config = ConfigDict(frozen=True)

    layer: Annotated[str | None, Optional] = None
    id: Annotated[Member | None, Optional] = None
    state: Annotated[Member | None, Optional] = None
    years: YearOrYears = None

    @model_validator(mode="after")
    def _names_something(self) -> Self:
        if self.layer is None and self.id is None and self.state is None:
            raise ValueError("needs a layer, an id or a state in each entry, as in {layer: alliance, id: 3205}")
        check_order(self.years)
        return self

    def in_words(self, alliances: str | None) -> str:
        """Describe the entry, as in "the ties of Turkey by NATO in 1960–1964".

        Treaties are named as the source of `alliances` has them.
        """
        words = ["the ties"]
        if self.state:
            words.append(f"of state {self.state}" if self.state.isdecimal() else f"of {self.state}")
        if self.id and self.id.isdecimal():
            name = treaty_names(alliances).get(int(self.id)) if self.layer == ALLIANCE else None
            cause = _CAUSES.get(self.layer or "", "any treaty, dispute or patron with the number")
            words.append(f"by {cause} {self.id}" + (f" ({name})" if name else ""))
        elif self.id:
            words.append(f"by the patron {self.id}" if self.layer == PATRON else f"by {self.id}")
        elif self.layer:
            words.append(f"in the layer {self.layer}")
        if self.years:
            words.append("in " + "–".join(map(str, dict.fromkeys(self.years))))
        return " ".join(words)
