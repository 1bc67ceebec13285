"""Parameters as the command line spells them: ``-p name value``."""

import ast
import json
import math
import re
import shlex
from typing import Any

# An option as a message names it, with its value if that is a literal.
_OPTION = re.compile(
    r"""\b(\w+)=(True|False|None|-?\d+(?:\.\d+)?(?:e-?\d+)?|'[^']*'|"[^"]*"|\(.*?\)|\[.*?\])?"""
)
_TOGETHER = re.compile(r"Together, these read it: .*?\.(?= |$)")


def typed(text: str, default: Any) -> Any:
    """Read numbers, truth values and lists, unless the parameter is text. ``007`` stays text."""
    if isinstance(default, str):
        return text
    try:
        spelt = {"True": "true", "False": "false", "None": "null"}.get(text, text)
        return json.loads(spelt, parse_constant=str, parse_float=_finite)
    except ValueError:
        return text


def _finite(text: str) -> float | str:
    return float(text) if math.isfinite(float(text)) else text


def hint(message: str, known: dict[str, Any]) -> str:
    """Put the options that a message names in the terms of the command."""
    together = _TOGETHER.search(message)  # then the options before it are in this one
    flags = _flags(message[together.end() :] if together else message, known)
    if together and (needed := _flags(together[0], known)):
        flags["the options that read it"] = " ".join(needed.values())
    said = ", and ".join(f"{option} as {flag}" for option, flag in flags.items())
    return f"On the command line, write {said}" if flags else ""  # no full stop to be pasted


def _flags(text: str, known: dict[str, Any]) -> dict[str, str]:
    """Spell each option of a text. One with no value is dropped if it also comes with one."""
    options = [option for option in _OPTION.finditer(text) if option[1] in known]
    valued = {option[1] for option in options if option[2]}
    return {
        option[0]: f"-p {option[1]} {_spelt(option[2] or '', known[option[1]])}"
        for option in options
        if option[2] or option[1] not in valued
    }


def _spelt(literal: str, default: Any) -> str:
    """Write a Python literal for the shell, so that `typed` reads it back."""
    try:
        value = ast.literal_eval(literal)
        as_json = json.dumps(value, ensure_ascii=False, separators=(",", ":"))
    except (SyntaxError, ValueError, TypeError):
        return "VALUE"
    is_text = isinstance(value, str) and typed(value, default) == value
    return shlex.quote(value if is_text else as_json)
