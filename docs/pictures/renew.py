"""Renews the pictures of the README and the gallery from a default run's results. `make pictures` calls it."""

import subprocess
import sys
import tempfile
from pathlib import Path

from PIL import Image

HERE = Path(__file__).parent
WIDTH, COLOURS = 1100, 96  # enough to read the smallest label, in some 60 kB
FIGURES = [
    "paper/balance_timeline",
    "paper/network_1939",
    "paper/network_1944",
    "paper/map_1962_gamma0",
    "paper/map_2010_gamma0.1",
    "alignment/map_1962_gamma0.005",
    "robustness/consensus_2010",
]
VIEW = "scenario=alignment&year=1985&state=290"
OFFLINE = "disable-gpu disable-quic no-first-run disable-background-networking disable-component-update disable-sync"


def keep(source: Path, name: str) -> None:
    with Image.open(source) as image:
        small = image.convert("RGB").resize((WIDTH, image.height * WIDTH // image.width), Image.Resampling.LANCZOS)
    few = small.quantize(COLOURS, Image.Quantize.FASTOCTREE, dither=Image.Dither.NONE)
    few.save(HERE / f"{name}.png", optimize=True)


def main(results: Path) -> None:
    for figure in FIGURES:
        keep(results / f"{figure.replace('/', '/figures/')}.png", figure.replace("/", "_"))
    with tempfile.TemporaryDirectory() as folder:
        flags = ["headless", *OFFLINE.split(), "hide-scrollbars", "no-sandbox"]  # root cannot have the sandbox
        flags += [f"user-data-dir={folder}", "window-size=1280,900", f"screenshot={folder}/page.png"]
        address = f"{(results / 'report.html').resolve().as_uri()}#{VIEW}"
        subprocess.run(["chromium", *(f"--{flag}" for flag in flags), address], check=True, capture_output=True)
        keep(Path(folder, "page.png"), "page")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
