"""What an answer need not say, because a question has said it or the situation makes it plain."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import Literal, NamedTuple

from interlingua.domain.domain import Domain
from interlingua.frames.frame import Frame, Value
from interlingua.frames.ontology import Ontology
from interlingua.generation.generator import Generator
from interlingua.generation.history import Emitted, Part
from interlingua.grammar.spelling import is_punctuation
from interlingua.text.negation import guard_words
from interlingua.text.tokens import QUESTION_MARK, words
from interlingua.tutor.courtesies import is_set, listed, names_person
from interlingua.tutor.meanings import rewriter

Stance = Literal["confirms", "denies", "differs"]
_FEW_KEYS = 3


class Context(NamedTuple):
    """How a meaning may be shortened. Outside a dialogue, a short answer needs a "please" to make it a request."""

    is_reply: bool = False
    # The components that a short answer has to say. Without any, there is no short answer.
    focus: tuple[Frame, ...] = ()
    # How the meaning answers a question that asks for yes or no.
    stance: Stance | None = None
    # Whether the meaning is a question, which its short form has to be too.
    asks: bool = False

    def parts(self, emitted: Sequence[Emitted]) -> Iterator[Sequence[int]]:
        """The stretches of a wording that may stand alone: the focus, with or without the small words around it."""
        values = {each.value for each in self.focus}
        inside = [at for at, word in enumerate(emitted) if _is_under(word.part, values)]
        own = [at for at in inside if emitted[at].lexical]
        needed = {part.value for each in self.focus for _, part in each.walk() if not part.components}
        if not own or not needed <= {emitted[at].part.frame.value for at in inside}:
            return
        if any(emitted[at].lexical and at not in inside for at in range(own[0], own[-1])):
            return
        # A counter belongs to its number.
        while (
            own[-1] + 1 in inside and emitted[own[-1] + 1].glued and isinstance(emitted[own[-1]].part.frame.value, int)
        ):
            own.append(own[-1] + 1)
        first, last = inside[0], inside[-1]
        first -= first > 0 and _is_small(emitted[first - 1])
        last += last + 1 < len(emitted) and _is_small(emitted[last + 1])
        for start in range(first, own[0] + 1):
            for end in range(own[-1], last + 1):
                if not (start and emitted[start].glued):
                    yield range(start, end + 1)


def fronted(ontology: Ontology, emitted: Sequence[Emitted]) -> Iterator[Sequence[int]]:
    """The wording with one of its clause's phrases moved to the front, as the topic."""
    phrases: dict[Part, list[int]] = {}
    for at, word in enumerate(emitted):
        part = word.part
        while part.parent is not None and len(part.path) > 2:
            part = part.parent
        if len(part.path) == 2 and not is_punctuation(word.text):
            phrases.setdefault(part, []).append(at)
    for part, own in phrases.items():
        is_whole = own[-1] - own[0] + 1 == len(own)
        # A thing takes several kinds of components, which a negation, a modal or a quality does not.
        is_phrase = part.key.modifier or len(ontology.keys(part.frame.value, part.key)) > _FEW_KEYS
        if is_whole and is_phrase and own[0] and not emitted[own[0]].glued:
            yield [*own, *(at for at in range(len(emitted)) if at not in own)]


def impersonal(generator: Generator, emitted: Sequence[Emitted]) -> Iterator[Sequence[int]]:
    """The wording without the pronoun that opens it, and without that one's particle."""
    first = emitted[0].part if emitted else None
    if first and len(first.path) == 2 and names_person(generator, first.frame.value):
        end = next((at for at, word in enumerate(emitted) if word.part is not first), len(emitted))
        particle = is_set(generator.rules.language, "particles") and end < len(emitted) and _is_small(emitted[end])
        yield range(end + particle, len(emitted))


def alone(domain: Domain, frame: Frame) -> Context:
    """The context of a sentence that is set by itself. `tutor/short.normalise` says what the situation makes plain."""
    plain = rewriter(domain, "short").apply(frame)
    if plain is frame:
        return Context()
    said = domain.generator(domain.manifest.source).generate(frame)
    return Context(focus=_news(frame, _values(plain)), asks=words(said.text)[-1:] == (QUESTION_MARK,))


def after(domain: Domain, frame: Frame, said: Frame | None) -> Context:
    """The context of a reply to what a partner has said, if that has a frame."""
    lang = domain.language(domain.manifest.source)
    generator = domain.generator(lang)
    reply, question = words(generator.generate(frame).text), words(generator.generate(said).text if said else "")
    context = alone(domain, frame)._replace(is_reply=True)
    if said is None or question[-1:] != (QUESTION_MARK,):
        return context
    is_person = partial(names_person, generator)
    given = _values(said) | set(filter(is_person, _values(frame)))
    is_negative = _has(reply, guard_words(lang)) and not _has(question, guard_words(lang))
    if reply[-1:] != (QUESTION_MARK,) and not is_negative:
        context = context._replace(focus=_news(frame, given) or context.focus)
    if not listed(lang, "asking") or _has(question, listed(lang, "asking")):
        return context
    if any(value not in _values(frame) and not is_person(value) for value in _values(said) - {said.value}):
        return context._replace(stance="differs")
    return context._replace(stance="denies" if is_negative else "confirms")


def is_negated(domain: Domain, frame: Frame) -> bool:
    """Whether the source language says the frame with a negation."""
    lang = domain.language(domain.manifest.source)
    return _has(words(domain.generator(lang).generate(frame).text), guard_words(lang))


def subject_matter(domain: Domain, frame: Frame) -> set[str]:
    """The nearest types of what a frame speaks of, apart from the two who talk."""
    generator = domain.generator(domain.manifest.source)
    values = (part.value for path, part in frame.walk() if len(path) > 1 or (path and not part.components))
    things = (value for value in values if not names_person(generator, value))
    # A flag, such as a negation, is the only concept of its type.
    kinds = (domain.ontology.types_of(value)[:1] for value in things)
    return {kind[0] for kind in kinds if kind and len(domain.ontology.members(kind)) != 1}


def _news(frame: Frame, given: set[Value], depth: int = 0) -> tuple[Frame, ...]:
    """The largest components that hold nothing given. A clause is looked into, even where its verb is another."""
    found: list[Frame] = []
    for _, part in frame.components:
        if given.isdisjoint(_values(part)) or (depth and part.value not in given):
            found.append(part)
        else:
            found += _news(part, given, depth + 1)
    return tuple(found)


def _values(frame: Frame) -> set[Value]:
    return {part.value for _, part in frame.walk()}


def _has(tokens: tuple[str, ...], phrases: Sequence[str]) -> bool:
    return any(tokens[at : at + len(own)] == own for own in map(words, phrases) for at in range(len(tokens)))


def _is_under(part: Part | None, values: set[Value]) -> bool:
    return part is not None and (part.frame.value in values or _is_under(part.parent, values))


def _is_small(word: Emitted) -> bool:
    """A preposition or a particle, which the clause may have said for its component."""
    return not word.lexical and not is_punctuation(word.text)
