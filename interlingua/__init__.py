"""Parse a sentence into a meaning frame, and say that frame in any language.

>>> import interlingua
>>> interlingua.load("weather").translate("Will it rain tomorrow?", "en", "zh").text
'明天会下雨吗？'
"""

from interlingua._version import __version__
from interlingua.domain.domain import Domain, load
from interlingua.domain.translation import Translation
from interlingua.errors import InterlinguaError
from interlingua.frames.frame import Frame, Name, Text
from interlingua.generation.history import Sentence
from interlingua.parsing.result import Parse
from interlingua.parsing.words.lists import Lists

__all__ = [
    "Domain",
    "Frame",
    "InterlinguaError",
    "Lists",
    "Name",
    "Parse",
    "Sentence",
    "Text",
    "Translation",
    "__version__",
    "load",
]
