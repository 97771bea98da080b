"""YAML files as plain data that remembers its lines, so that errors can point at them."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, TypeVar

import yaml
from pydantic import BaseModel, ValidationError

from sim.errors import InputError, KeyedError
from sim.files.text import read_text

MOST_MB = 8
MOST_DEPTH = 30
MOST_VALUES = 400_000  # counted with aliases expanded

Model = TypeVar("Model", bound=BaseModel)
KeyPath = tuple[str | int, ...]

_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_INTEGER = re.compile(r"[-+]?[0-9]{1,18}")
_DECIMAL = re.compile(r"[-+]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?")
_WORDS = {"true": True, "false": False, "null": None, "~": None, "": None}


class Document:
    """A YAML mapping. Scalars follow YAML 1.2, so a heading of 045 is 45 and `off` is a word."""

    def __init__(self, text: str, name: str) -> None:
        self.name = name
        self._lines: dict[KeyPath, int] = {}
        self._values = 0
        try:
            self._refuse_deep_nesting(text)
            root = yaml.compose(text, Loader=_LOADER)
        except yaml.MarkedYAMLError as error:
            mark = error.problem_mark
            line = mark.line + 1 if mark else 1
            tab = (
                " Indent with spaces, not tabs." if "\t" in "".join(text.split("\n")[line - 1 : line]) else ""
            )
            raise InputError(f"{name}, line {line}: not valid YAML: {error.problem}.{tab}") from None
        except yaml.YAMLError as error:
            raise InputError(f"{name}: not a YAML text file: {str(error).splitlines()[0]}") from None
        if not isinstance(root, yaml.MappingNode):
            raise InputError(f"{name}, line 1: expected lines of 'key: value', but found none")
        self.data: dict[str, Any] = self._plain(root, ())

    @classmethod
    def read(cls, path: Path) -> "Document":
        return cls(read_text(path, MOST_MB), str(path))

    def validate(self, model: type[Model]) -> Model:
        with self.located():
            return model.model_validate(self.data)

    @contextmanager
    def located(self) -> Iterator[None]:
        """Turns faults found inside the block into one message with file, line, key and cause."""
        try:
            yield
        except KeyedError as error:
            raise self.error(error.path, error.cause) from None
        except ValidationError as error:
            raise self.error(*first_fault(error)) from None

    def error(self, path: KeyPath, cause: str) -> InputError:
        known = path
        while known and known not in self._lines:
            known = known[:-1]
        return InputError(f"{self.name}, line {self._lines.get(known, 1)}: {describe(path, cause)}")

    def _refuse_deep_nesting(self, text: str) -> None:
        # The composer recurses, so the depth is checked on the flat event stream first.
        depth = 0
        for count, event in enumerate(yaml.parse(text, Loader=_LOADER)):
            depth += isinstance(event, yaml.CollectionStartEvent) - isinstance(event, yaml.CollectionEndEvent)
            if depth > MOST_DEPTH or count > 3 * MOST_VALUES:
                raise self._too_large()

    def _too_large(self) -> InputError:
        return InputError(
            f"{self.name}: past the limit of {MOST_DEPTH} levels or {MOST_VALUES} values, aliases included"
        )

    def _plain(self, node: yaml.Node, path: KeyPath) -> Any:
        self._values += 1
        if len(path) > MOST_DEPTH or self._values > MOST_VALUES:
            raise self._too_large()
        self._lines.setdefault(path, node.start_mark.line + 1)
        if not node.tag.startswith("tag:yaml.org,2002:") or "python/" in node.tag:
            raise self.error(path, f"the tag {node.tag} is not allowed")
        if isinstance(node, yaml.SequenceNode):
            return [self._plain(item, (*path, index)) for index, item in enumerate(node.value)]
        if isinstance(node, yaml.MappingNode):
            return self._mapping(node, path)
        text: str = node.value
        if getattr(node, "style", None):
            return text
        if _INTEGER.fullmatch(text):
            return int(text)
        if _DECIMAL.fullmatch(text):
            return float(text)
        return _WORDS.get(text.lower(), text)

    def _mapping(self, node: yaml.MappingNode, path: KeyPath) -> dict[str, Any]:
        merged: dict[str, Any] = {}
        own: dict[str, Any] = {}
        for key_node, value_node in node.value:
            if not isinstance(key_node, yaml.ScalarNode):
                raise self.error(path, "a key must be a word")
            key = key_node.value
            self._lines[(*path, key)] = key_node.start_mark.line + 1
            if key in own:
                raise self.error((*path, key), "this key is given twice")
            value = self._plain(value_node, (*path, key))
            if key.isdigit() and value is None and node.flow_style:
                raise self.error(path, f"',{key}' looks like a decimal comma. Write a decimal point.")
            if key != "<<":
                own[key] = value
                continue
            for base in value if isinstance(value, list) else [value]:
                if not isinstance(base, dict):
                    raise self.error((*path, key), "only a mapping can be merged")
                merged = base | merged
        return merged | own


def describe(path: KeyPath, cause: str) -> str:
    key = "".join(f"[{part + 1}]" if isinstance(part, int) else f".{part}" for part in path).lstrip(".")
    return f"{key}: {cause}" if key else cause


def first_fault(error: ValidationError) -> tuple[KeyPath, str]:
    """The key and the cause of the first fault, in plain words."""
    fault = error.errors(include_url=False)[0]
    path, inner, given = fault["loc"], fault.get("ctx", {}).get("error"), fault["input"]
    if isinstance(inner, KeyedError):
        return (*path, *inner.path), inner.cause
    if isinstance(inner, ValueError):
        return path, str(inner)
    if fault["type"] == "missing":
        return path, "this is required, but missing"
    if fault["type"] in ("model_type", "dict_type"):
        return path, "expected lines of 'key: value' here"
    cause = fault["msg"].replace("Input should", "should").replace("valid tuple", "list")
    cause = cause.split(", unable to parse")[0]
    if isinstance(given, str) and re.fullmatch(r"[-+]?\d+,\d+", given):
        return path, f"{cause}, not '{given}'. Write a decimal point and no thousands separator."
    if given is None:
        return path, f"{cause}, but it is empty"
    return path, cause if isinstance(given, dict | list) else f"{cause}, not {str(given)[:60]!r}"


def validated(model: type[Model], data: Any, *path: str) -> Model:
    """For a part of a file. A fault is raised with the keys that lead to it."""
    try:
        return model.model_validate(data)
    except ValidationError as error:
        inner, cause = first_fault(error)
        raise KeyedError((*path, *inner), cause) from None
