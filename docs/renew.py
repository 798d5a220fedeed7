"""Renews the part of outputs.md that the codebook gives. `make docs` calls it."""

from pathlib import Path

from signed_balance.publish.codebook import manual

PAGE = Path(__file__).with_name("outputs.md")
MARK = "<!-- `make docs` writes all that follows from src/signed_balance/publish/codebook.yaml. -->\n\n"

if __name__ == "__main__":
    PAGE.write_text(PAGE.read_text(encoding="utf-8").partition(MARK)[0] + MARK + manual(), encoding="utf-8")
