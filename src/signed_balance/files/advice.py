"""The options that a message advises, spelt as command-line flags or as config keys.

The message itself has Python's spelling.
"""

import json
import shlex

from signed_balance.errors import Advice, InputError, Message
from signed_balance.files.options import USER_OPTIONS


def as_flags(message: str) -> str:
    """Spell the options that a message advises as command-line flags."""

    def flag(one: Advice) -> str:
        words = [] if one.value is None else one.value if isinstance(one.value, list) else [one.value]
        return f"`{' '.join(['--' + one.option.replace('_', '-'), *(shlex.quote(str(word)) for word in words)])}`"

    return Message(message).spelt(flag)


def as_keys(message: str, file: str, under: str) -> str:
    """Spell the options that a message advises as config keys.

    If it advises a reading option, also say where that goes, since a config may give a table by its name alone.
    """

    def key(one: Advice) -> str:
        if one.option == "year":
            return "the scenario's `years`"
        value = True if one.option in USER_OPTIONS and USER_OPTIONS[one.option].default is False else one.value
        return f"`{one.option}`" if value is None else f"`{one.option}: {json.dumps(value)}`"

    said = Message(message)
    if any(isinstance(part, Advice) and part.option in USER_OPTIONS for part in said.parts):
        said += f". Such options go beside the file, as in {under}: {{file: {file}, …}}"
    return said.spelt(key)


def pointer_to_read(error: InputError, file: str) -> str:
    """Return a sentence that suggests `signed-balance read`, if the refused table was at least split into cells."""
    is_table = error.reading and error.reading.first_rows
    return f". `signed-balance read {shlex.quote(file)}` shows its columns" if is_table else ""
