"""Reading a config file and checking its values, with one clear message for a fault."""

import difflib
import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import yaml
from pydantic import ValidationError

from signed_balance.errors import InputError
from signed_balance.files.text import read_bytes
from signed_balance.study.config.limits import check_text, check_values
from signed_balance.study.config.scenarios import Panel, Scenario
from signed_balance.study.config.schema import Config
from signed_balance.study.config.values import Section


def check_config(values: Mapping[str, Any]) -> Config:
    """Validate a config's values, and raise an `InputError` that explains one fault."""
    try:
        return Config.model_validate(values)
    except ValidationError as error:
        raise InputError(f"config: {explain(error)}") from None


def explain(error: ValidationError, *within: str) -> str:
    """Put one fault of a validation error into words.

    An unknown key is named first, since a misspelling explains the other faults. `within` are the keys above.
    """
    faults = error.errors()
    unknown = [fault for fault in faults if fault["type"] == "extra_forbidden"]
    return _explain((unknown or faults)[0], within)


def _explain(fault: Mapping[str, Any], within: tuple[str, ...]) -> str:
    key = ".".join(part for part in (*within, *fault["loc"]) if isinstance(part, str) and not part.startswith("["))
    if fault["type"] == "extra_forbidden":
        sections: list[type[Section]] = [*Section.__subclasses__(), Scenario, Panel]
        known = [name for section in sections for name in section.model_fields]
        close = difflib.get_close_matches(str(fault["loc"][-1]), known, 1)
        hint = f"did you mean {close[0]!r}?" if close and close[0] != fault["loc"][-1] else "see docs/configuration.md"
        return f"unknown key {key!r}; {hint}"
    if key.endswith(".years") and (fault["type"] in ("tuple_type", "too_long") or fault["loc"][-1] == 1):
        return f"{key} must be [first, last], two whole numbers"
    if fault["type"] == "missing":
        return f"{key} is missing"
    if fault["type"] == "too_short":
        return f"{key} must not be empty"
    if fault["type"] in ("model_type", "dict_type"):
        return f"{key} must hold keys and values, not {fault['input']!r}"
    cause = re.sub("^Input should", "must", fault["msg"].removeprefix("Value error, ")).split(", unable to")[0]
    if isinstance(fault["input"], Mapping):
        return f"{key} {cause}".strip()
    return f"{key} is {fault['input']!r}, but {cause}"


class _Loader(yaml.SafeLoader):
    def construct_mapping(self, node: yaml.MappingNode, deep: bool = False) -> dict[Any, Any]:
        seen = set()
        for key, _ in node.value:
            if str(key.value) in seen:
                raise yaml.MarkedYAMLError(problem=f"{key.value} is given twice", problem_mark=key.start_mark)
            seen.add(str(key.value))
        return super().construct_mapping(node, deep)


def read_config(path: Path) -> dict[str, Any]:
    """Read a YAML config without validating it.

    Snakemake's own reader names no line in its errors, and lets a repeated key pass.
    """
    try:
        text = read_bytes(path)
        check_text(text, str(path))
        values = yaml.load(text, _Loader)
    except yaml.reader.ReaderError as error:
        line = text.count(b"\n", 0, error.position) + 1
        raise InputError(f"{path}, line {line}: this is not text that YAML allows; save the file as UTF-8") from None
    except yaml.YAMLError as error:
        mark = getattr(error, "problem_mark", None)
        raise InputError(
            f"{path}{f', line {mark.line + 1}' if mark else ''}: {getattr(error, 'problem', error)}"
        ) from None
    if not isinstance(values, dict | None):
        raise InputError(f"{path}: it must hold keys and values")
    check_values(values, str(path))
    return values or {}
