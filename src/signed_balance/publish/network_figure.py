"""The drawing of one year's network."""

from functools import partial

from signed_balance.cow.layers import ALLIANCE, DISPUTE
from signed_balance.graph import labels_of
from signed_balance.plot.network import plot_network
from signed_balance.publish.partition_captions import optimal, shown
from signed_balance.publish.saving import Words, publish
from signed_balance.result import by_imbalance, gap_above
from signed_balance.study.kinds import STRONG, WEAK
from signed_balance.study.results import Results
from signed_balance.study.settings import About, Look


def network(
    results: Results, files: list[str], year: int | str, strong: str, about: About, look: Look, seed: int
) -> None:
    """Draw one year's network with its strong or weak partition."""
    balance, names, when = STRONG if strong else WEAK, results.states, results.year_named(year)
    found, which = shown(results, balance, [when])
    graph, score = results.network(when), results.scores(balance)[when]
    partition = by_imbalance(graph, labels_of(graph, found[when]))
    bound = score.bound or 0.0  # a temporal partition may lie above it in a year that is proved
    proof = f"the year's lower bound is {bound:.3f}" if gap_above(partition.score, bound) else optimal(score.unique)
    ties = "Alliances and disputes" if list(about.layers) == [ALLIANCE, DISPUTE] else "Positive and negative ties"
    words = Words(
        f"{ties}, {when}",
        f"{which}: imbalance {partition.score:.3f} ({partition.frustrated_share:.1%} of the weight), {proof}",
        "Clusters of two or more are encircled. Positive ties are solid and negative ties dashed, width shows weight, "
        "and the ties that go against the partition are black. The ties within a dense cluster are drawn faintly.",
        about.credit,
    )
    called = {code: names.called(code, when) for code in graph.nodes}
    publish(partial(plot_network, partition, names=called, layout="auto", seed=seed), words, look, files)
