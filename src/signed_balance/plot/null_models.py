"""The chart of each year's imbalance against the null models."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Patch

from signed_balance.plot.sheet import sheet
from signed_balance.plot.style import INK, ORANGE, PALETTE, add_key, key_of, new_figure, paler, styled
from signed_balance.plot.years import BALANCES, draw_line, root_scale, with_gaps, year_axis, year_step
from signed_balance.result import SIGNIFICANT

_MODELS = {"shuffle": ("Weights shuffled", ORANGE), "degrees": ("Enemies kept", PALETTE[2])}
_SECOND_BAND_IN_GREY: dict[str, Any] = {"facecolor": "white", "edgecolor": "#5f5f5f", "hatch": "////////"}
# An outcome's colour, its grey, and its bar's height, so that colour is not the only cue.
_OUTCOMES = {
    f"Beats chance (p ≤ {SIGNIFICANT})": (INK, INK, 0.8),
    "Beats it, but there is little spread": ("#8c8c8c", "#707070", 0.8),
    "Does not beat it": (PALETTE[3], "#a8a8a8", 0.45),
    "Cannot tell: little or no spread": ("#cfcfcf", "#d8d8d8", 0.2),
}


@styled()
def plot_null(frames: Mapping[str, pd.DataFrame], title: str, subtitle: str, note: str) -> Figure:
    """Plot the observed imbalance against the null models, over a strip with each year's verdict.

    `frames` holds null_model.csv and null_degrees.csv by their models.
    """
    figure = new_figure(5.2 if sheet().narrow else 6.2, title, subtitle, note)
    panels = figure.subplots(4, sharex=True, height_ratios=[5, 1, 5, 1])
    for axes, strip, (kind, (name, _)) in zip(panels[::2], panels[1::2], BALANCES.items(), strict=True):
        top = 0.0
        for row, (model, frame) in enumerate(frames.items()):
            (label, colour), own = _MODELS[model], frame[frame["balance"] == kind]
            rows = with_gaps(own)
            low, high = (rows["mean"] - 2 * rows["std"]).clip(lower=0), rows["mean"] + 2 * rows["std"]
            band: dict[str, Any] = (
                {"facecolor": paler(colour, 0.65)} if row == 0 or sheet().colour else _SECOND_BAND_IN_GREY
            )
            label = f"{label}: mean ± 2 standard deviations"
            axes.fill_between(rows["year"], low, high, label=label, linewidth=0, **band)
            for edge in (low, high):  # so that a band can be followed where the other covers it
                axes.plot(rows["year"], edge, color=paler(colour, 0.4), linewidth=0.3)
            draw_line(axes, own, "mean", color=colour, linewidth=0.7)
            _draw_verdicts(strip, own, row)
            top = max(top, high.max(), own["observed"].max())
        draw_line(axes, own, "observed", color=INK, linewidth=0.8, label="Observed")
        axes.set_title(name)
        root_scale(axes, float(top))
        year_axis(axes, own["year"])
        strip.set_yticks(range(len(frames)), [_MODELS[model][0] for model in frames], size=7)
        strip.set_ylim(len(frames) - 0.4, -0.6)
        strip.tick_params(axis="y", length=0)
        strip.tick_params(axis="x", labelbottom=True)
        strip.spines["left"].set_visible(False)
    strip.set_xlabel("Year")
    outcomes = {
        words: Patch(color=colour if sheet().colour else grey) for words, (colour, grey, _) in _OUTCOMES.items()
    }
    add_key(figure, outcomes | key_of(axes), ncols=2)
    return figure


def _draw_verdicts(strip: Axes, rows: pd.DataFrame, at: int) -> None:
    outcome = np.where(rows["p"] <= SIGNIFICANT, 0, 2) + (rows["spread"] != "enough").to_numpy()
    step = year_step(rows["year"])
    for i, (colour, grey, height) in enumerate(_OUTCOMES.values()):
        spans = [(year - step / 2, step) for year in rows["year"][outcome == i]]
        strip.broken_barh(spans, (at - height / 2, height), color=colour if sheet().colour else grey, linewidth=0.1)
