"""Make a recogniser's language model and dictionary from a domain."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from pathlib import Path
from random import Random
from typing import NamedTuple

from interlingua.domain.domain import Domain
from interlingua.errors import FileError, InterlinguaError
from interlingua.files.corpora import read_corpus
from interlingua.files.notation import named_files, read_notation
from interlingua.grammar import rules
from interlingua.grammar.rules import Grammar
from interlingua.grammar.sampling import Members
from interlingua.speech.dictionary import Dictionary
from interlingua.speech.ngrams import GAP, KneserNey, arpa
from interlingua.speech.numerals import Numerals
from interlingua.speech.patterns import grammar_sentences
from interlingua.speech.settings import Settings
from interlingua.storage import cache

_BUILDERS = (
    *(f"interlingua.speech.{name}" for name in ("dictionary", "ngrams", "numerals", "patterns", "settings")),
    "interlingua.grammar.sampling",
)
_SAMPLES = 20_000
# Tree pairs are slower to sample, and a small grammar has soon said all it can.
_TREE_SAMPLES = 4_000
_SAMPLES_A_RULE = 20
_CORPUS_WEIGHT = 0.4
_CONTRACTED = 0.3
_LETTER = r"[^\W\d_]"
_WORD = re.compile(rf"(\d+)({_LETTER}*)|(?:{_LETTER}\.){{2,}}|'?{_LETTER}+(?:'{_LETTER}+)*")


class Model(NamedTuple):
    """The texts of an ARPA file and of its dictionary, and the words left out of both, the commonest first."""

    ngrams: str
    dictionary: str
    unpronounceable: list[str]


def domain_model(
    domain: Domain,
    lang: str,
    grammar: str | Path | None,
    settings: Settings,
    cmu: Path,
    on_build: Callable[[], None],
    lists: Members | None = None,
) -> Model:
    """Built once for each content of the domain's files and the lists. `cmu` is the recogniser's whole dictionary."""
    lang = domain.language(lang)
    corpus = []
    if lang == domain.language(domain.manifest.source):
        with suppress(FileError):
            corpus = [domain.manifest.corpus_path]
    sentences = [sentence for path in corpus for sentence in read_corpus(path)]
    code = map(cache.fingerprint, (__name__, *_BUILDERS))
    sources = (
        *_grammar_texts(domain, lang, grammar),
        *settings.sources.values(),
        "\n".join(sentences),
        repr(lists or {}),
    )

    def build() -> Model:
        on_build()
        speaker = _Speaker(Dictionary(cmu.read_text("utf-8"), settings), Numerals(lang, settings.zero))
        return _build(domain, lang, grammar, sentences, speaker, settings, lists or {})

    return Model(
        *cache.cached("speech", (lang, f"{_SAMPLES} {_TREE_SAMPLES}", *sources, cmu.read_bytes(), *code), build)
    )


def _grammar_texts(domain: Domain, lang: str, grammar: str | Path | None) -> Iterator[str]:
    folder = domain.manifest.folder
    if domain.manifest.engine == "frames":
        # The rules hold all that matters of the files, and what CLDR adds to them.
        loaded = domain.parser(lang, grammar).grammar
        yield repr((list(loaded.rules), loaded.start, loaded.habits))
        return
    for path in sorted([*folder.glob("[!.]*.pairs"), *folder.glob(f"{lang}/[!.]*.trees")]):
        yield (text := read_notation(path))
        yield from named_files(text, str(path)).values()


class _Speaker:
    """Turns written sentences into the words that are said, and counts those that have no pronunciation."""

    def __init__(self, dictionary: Dictionary, numerals: Numerals) -> None:
        self.dictionary = dictionary
        self.numerals = numerals
        self.random = Random(0)
        self.seen: Counter[str] = Counter()

    def say(self, phrases: Iterable[str]) -> list[str]:
        words: list[str] = []
        for phrase in phrases:
            for word in self._words(phrase) if phrase != GAP else [GAP]:
                if word.startswith("'") and words and self.dictionary.ways(words[-1] + word):
                    word = words.pop() + word
                words.append(word)
        self.seen.update(words)
        return [word if self.dictionary.ways(word) else GAP for word in words]

    def _words(self, text: str) -> Iterator[str]:
        for match in _WORD.finditer(text.lower().replace("’", "'")):
            word, digits, letters = match[0], match[1], match[2]
            if digits:
                ordinal = self.numerals.ordinal(int(digits)) if len(digits) < 4 and len(letters) > 1 else [""]
                if ordinal[-1] and ordinal[-1].endswith(letters):
                    yield from ordinal
                else:
                    yield from (*self.numerals.say(digits, self.random), *filter(None, [letters]))
            elif "." in word:
                yield from word.split(".")[:-1]
            elif "'" in word[1:] and not self.dictionary.ways(word):
                yield from re.findall("'?[^']+", word)
            else:
                yield word


def _build(
    domain: Domain,
    lang: str,
    grammar: str | Path | None,
    corpus: list[str],
    speaker: _Speaker,
    settings: Settings,
    lists: Members,
) -> Model:
    if domain.manifest.engine == "frames":
        loaded = domain.parser(lang, grammar).grammar
        count = min(_SAMPLES, _SAMPLES_A_RULE * len(loaded.rules))
        sampled = [speaker.say(each) for each in grammar_sentences(loaded, count, speaker.random, lists)]
        sampled = list(_contracted(sampled, loaded, speaker))
        lexicon = _lexicon(loaded) | speaker.numerals.vocabulary()
        lexicon |= {text for members in lists.values() for text, _ in members}
    else:
        sampled = [speaker.say([each]) for each in domain.tree_translator.sample(lang, _TREE_SAMPLES, 0)]
        lexicon = domain.tree_translator.vocabulary(lang)
    written = [speaker.say([sentence]) for sentence in corpus]
    for phrase in sorted(lexicon):
        speaker.say([phrase])
    words = sorted(speaker.seen.keys() - {GAP} - settings.unspoken, key=lambda word: (-speaker.seen[word], word))
    vocabulary = sorted(filter(speaker.dictionary.ways, words))
    if not vocabulary:
        raise InterlinguaError(f'the recogniser can pronounce no word of "{domain.name}"')
    parts = ((1 - _CORPUS_WEIGHT, sampled), (_CORPUS_WEIGHT, written))
    mixture = [(weight, KneserNey(sentences, vocabulary)) for weight, sentences in parts if sentences]
    unpronounceable = [word for word in words if not speaker.dictionary.ways(word)]
    return Model(arpa(mixture, vocabulary), speaker.dictionary.dumps(vocabulary), unpronounceable)


def _lexicon(grammar: Grammar) -> set[str]:
    words = {symbol.name for rule in grammar.rules for symbol in rule.rhs if symbol.kind == rules.WORD}
    return words.union(grammar.habits.lists["fillers"], grammar.habits.lists["guard"])


def _contracted(sentences: Iterable[list[str]], grammar: Grammar, speaker: _Speaker) -> Iterator[list[str]]:
    """Some of the time, use the grammar's `%reads` backwards: "I would" becomes "I'd"."""
    forms: dict[tuple[str, ...], str] = {}
    for form, reading in grammar.habits.reads:
        forms.setdefault(tuple(reading.lower().split()), form.lower())
    for words in sentences:
        for at in range(1, len(words)):
            pair = words[at - 1 : at + 1]
            ending = forms.get(tuple(pair[1:]), "")
            short = pair[0] + ending if ending.startswith("'") else forms.get(tuple(pair), "")
            if len(pair) == 2 and speaker.dictionary.ways(short) and speaker.random.random() < _CONTRACTED:
                speaker.seen[short] += 1
                words[at - 1 : at + 1] = [short]
                break
        yield words
