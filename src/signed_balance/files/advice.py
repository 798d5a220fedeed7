"""A message names an option as Python has it, in backticks: `skip_missing`, or `format='edges'`.

The command and the config respell these, so that the user can follow the advice where they are.
"""

import ast
import json
import re
import shlex
from typing import Any

from signed_balance.files.options import USER_OPTIONS, Options

_NAMED = re.compile(rf"`({'|'.join([*USER_OPTIONS, 'year', 'directed'])})(?:=([^`]+))?`")


def as_flags(message: str) -> str:
    def flag(found: re.Match[str]) -> str:
        value = _value(found)
        words = [] if value is None else value if isinstance(value, list) else [value]
        return f"`{' '.join(['--' + found[1].replace('_', '-'), *(shlex.quote(str(word)) for word in words)])}`"

    return _NAMED.sub(flag, message)


def as_keys(message: str, file: str, under: str) -> str:
    """If it names any, it also says where they go, since a config may give a table `under` a key by its name alone."""

    def key(found: re.Match[str]) -> str:
        if found[1] == "year":
            return "the scenario's `years`"
        value = _value(found)
        if found[1] in USER_OPTIONS and USER_OPTIONS[found[1]].default is False:
            value = True
        return f"`{found[1]}`" if value is None else f"`{found[1]}: {json.dumps(value)}`"

    if not any(found[1] in USER_OPTIONS for found in _NAMED.finditer(message)):
        return _NAMED.sub(key, message)
    return f"{_NAMED.sub(key, message)}. Such options go beside the file, as in {under}: {{file: {file}, …}}"


def pointing_to_read(message: str, file: str, options: Options) -> str:
    """For the refusal of a table that was at least split into cells."""
    if not options.seen.first_rows:
        return message
    return f"{message}. `signed-balance read {shlex.quote(file)}` shows its columns"


def _value(found: re.Match[str]) -> Any:
    try:
        return ast.literal_eval(found[2] or "None")
    except (ValueError, SyntaxError):  # it is the user's own text, and only looks like advice
        return found[2]
