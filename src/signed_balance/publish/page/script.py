"""The page's script. Its source is modules, which are joined here so that the page is one file and needs no bundler."""

import re
from pathlib import Path

_FOLDER = Path(__file__).with_name("script")
_IMPORT = re.compile(r'^import [^;]*? from "\./(\w+\.js)";\n', re.MULTILINE)


def joined(first: str = "main.js") -> str:
    """Concatenate the modules, each once and after those that it imports.

    They share one scope, so no two may declare the same name.
    """
    texts: dict[str, str] = {}

    def add(name: str) -> None:
        if name not in texts:
            text = (_FOLDER / name).read_text(encoding="utf-8")
            for other in _IMPORT.findall(text):
                add(other)
            texts[name] = re.sub(r"(?m)^export ", "", _IMPORT.sub("", text))

    add(first)
    return "\n".join(['"use strict";', *texts.values()])
