"""The word that the generator says for each concept."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence

from induce.learning.lines import Line, comment, source
from induce.parallel.method import Generalisation
from induce.parallel.saying.items import Writing
from induce.parallel.saying.nodes import Node
from induce.shared.wrapping import wrap
from interlingua.files.notation import quote
from interlingua.frames.frame import Value
from interlingua.text import cldr

# So many translations outweigh CLDR. With fewer, their word may be an inflected form of its name.
_PROVEN = 3
_LEAST = 0.5


class Vocabulary:
    """The user's word; else what translators wrote most often; else CLDR's; else, for a name, the source's."""

    def __init__(
        self, learned: Generalisation, phrases: Sequence[Node], writing: Writing, originals: Mapping[Value, str]
    ) -> None:
        self._learned, self._writing = learned, writing
        glossary, lexicon = learned.glossary, learned.lexicon
        self._cldr = {value: next(iter(forms.values())) for value, forms in glossary.names.items()}
        # A name that opens with a small word, as "the state of Georgia" does, has words of the source language.
        self.words: dict[Value, str] = {
            value: text
            for value, text in originals.items()
            if lexicon.is_copied(value) and not (" " in text and text.split()[0].islower() and not text.islower())
        }
        aligned = [(count, phrase, mark) for own in lexicon.learned.values() for (phrase, mark), count in own.items()]
        for count, phrase, mark in sorted(aligned, key=lambda each: each[0]):
            if isinstance(mark.value, str) and not mark.sets and count >= _LEAST and not lexicon.is_copied(mark.value):
                self.words[mark.value] = lexicon.spelling.text(phrase)
        self.words |= self._cldr
        # Aligned words and CLDR's "next week" come in lower case.
        inside = {word for each in learned.labelled for word in re.findall(r"\w+", each.wording.text)[1:]}
        capitals = {word.lower(): word for word in sorted(inside) if word.istitle() and word.lower() not in inside}
        for value, text in self.words.items():
            if text.islower():
                self.words[value] = " ".join(capitals.get(word, word) for word in text.split(" "))
        written: dict[Value, Counter[str]] = defaultdict(Counter)
        for node in (node for phrase in phrases for node in phrase.walk()):
            if isinstance(node.value, str) and node.own and not node.says_more:
                written[node.value][self.said(node)] += 1
        for value, forms in written.items():
            ((form, count),) = forms.most_common(1)
            known = self._cldr.get(value, form)
            self.words[value] = form if count >= _PROVEN or form.lower() == known.lower() else known
        self.words |= {value: next(iter(forms.values())) for value, forms in glossary.given.items()}

    def said(self, node: Node) -> str:
        word = (
            " ".join(node.word.split()) if self._writing.spaced or node.word.isascii() else "".join(node.word.split())
        )
        is_first = node.own is not None and not any(map(str.isalnum, node.text[: node.own[0]]))
        return self._writing.plain(word, is_name=self._learned.lexicon.is_copied(node.value)) if is_first else word

    def fits(self, node: Node) -> bool:
        """Whether the node's own word is what the lexicon would say. A word that the user replaced counts as such."""
        if node.own is None or not isinstance(node.value, str):
            return not node.says_more
        is_usual = self.said(node).lower() == self.words.get(node.value, "").lower()
        return not node.says_more and (is_usual or node.value in self._learned.glossary.given)

    def lines(self) -> Iterator[Line]:
        """A name that the generator would take from CLDR needs no entry."""
        ontology = self._learned.ontology
        done = set(ontology.members(ontology.root.types))
        for name, declared in ontology.types.items():
            wanted = [each for each in declared.concepts if each in self.words and each not in done]
            done.update(wanted)
            own = [each for each in wanted if not (declared.sources and self._is_automatic(each, declared.sources))]
            yield from (Line(), comment(name)) if own else ()
            yield from (Line(wrap(f"{each}: {quote(self.words[each])}"), (source("word", each),)) for each in own)

    def _is_automatic(self, concept: str, sources: Sequence[str]) -> bool:
        forms = (cldr.names(each, self._learned.language).get(concept, ())[:1] for each in sources)
        return any(own == (self.words[concept],) for own in forms)
