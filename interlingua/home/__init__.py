"""Home Assistant: its templates in and out, and its intent service."""

from importlib.util import find_spec

from interlingua.errors import InterlinguaError


def require_extra(*packages: str) -> None:
    if not all(map(find_spec, packages)):
        raise InterlinguaError('this needs the extra "home": pip install "interlingua[home]"')
