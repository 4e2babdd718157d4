"""The workbench: a page that shows each step of a translation, and the rule behind it."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from fastapi import APIRouter, Request
from fastapi.responses import JSONResponse, Response

from interlingua.authoring.pieces import examine
from interlingua.domain.domain import Domain
from interlingua.domain.translation import Translation
from interlingua.errors import InterlinguaError, LimitError
from interlingua.frames.view import Pair
from interlingua.grammar.tree import Tree
from interlingua.parsing.result import Parse
from interlingua.tutor.phrases import Phrase, phrase
from interlingua.tutor.writing import mark
from interlingua.web.alignment import align
from interlingua.web.catalogue import Catalogue, corpus, has_frames, language, languages
from interlingua.web.citations import Citations, Stretch, mistake
from interlingua.web.pages import page
from interlingua.web.suggestions import preview

_ALTERNATIVES = 3
_READINGS = 5
_CATEGORIES = 8
_EXAMPLES = 5
# Corpora open with sentences that were written one by one, and go on with generated ones.
_EXAMPLES_FROM = 300


class Rendering(NamedTuple):
    translation: Translation
    phrase: Phrase
    stretches: Sequence[Stretch]


class Drawing(NamedTuple):
    tree: Tree
    links: dict[int, str]


class Rival(NamedTuple):
    """A reading, its translation, and what it has and lacks beside the one that is shown."""

    parse: Parse
    text: str
    gained: list[Pair]
    lost: list[Pair]


def router(catalogue: Catalogue) -> APIRouter:
    pages = APIRouter(include_in_schema=False)

    @pages.get("/workbench")
    def workbench(request: Request) -> Response:
        fields = request.query_params
        richest = max(catalogue, key=lambda each: len(each.languages) if has_frames(each) else 0)
        live = catalogue.live(fields.get("domain") or richest.name)
        domain = live.current()
        version, mistakes = live.version, live.mistakes
        sources, targets = languages(domain, "grammar"), languages(domain, "generator")
        source = _among(sources, fields.get("from"), domain.manifest.source)
        target = _among(targets, fields.get("to"), *(tag for tag in targets if tag != source))
        source, target = language(domain, source, "grammar"), language(domain, target, "generator")
        text = fields.get("text", "").strip()
        citations = Citations(domain)
        try:
            if not text:
                shown: dict[str, Any] = {"examples": _examples(domain, source)}
            elif has_frames(domain):
                shown = _through_frame(domain, text, source, target, fields.get("reading", ""), citations)
            else:
                shown = _by_transfer(domain, text, source, target, citations)
        except InterlinguaError as error:
            # The files were faulty from the start, so no good version can stand in.
            shown, mistakes = {"is_broken": True}, mistakes or (error, *error.others)
        return page(
            "workbench",
            500 if "is_broken" in shown else 200,
            chosen={"domain": domain.name, "from": source, "to": target},
            domains=list(catalogue),
            domain=domain,
            edition=version,
            mistakes=[mistake(domain, each) for each in mistakes],
            sources=sources,
            targets=targets,
            is_live=has_frames(domain),
            text=text,
            citations=list(citations),
            **shown,
        )

    @pages.get("/workbench/edition")
    def edition(domain: str) -> Response:
        """A number that changes with the domain's files, so that an open page can follow them."""
        live = catalogue.live(domain)
        live.current()
        return JSONResponse(live.version)

    return pages


def _among(known: Sequence[str], *wanted: str | None) -> str:
    """The form sends a new domain with the old one's languages, which it may lack."""
    return next((tag for tag in (*wanted, *known) if tag and tag in known), "")


def _through_frame(
    domain: Domain, text: str, source: str, target: str, reading: str, citations: Citations
) -> dict[str, Any]:
    verdict = domain.parse(text, source)
    # What was refused as unsure is what its author needs to see.
    best = domain.parse(text, source, min_confidence=0) if verdict.frame is None and verdict.confidence else verdict
    readings = _readings(domain, best, source)
    number = next((at for at in range(len(readings)) if reading == str(at + 1)), 0)
    parse = readings[number]
    result = domain.express(verdict, target) if number == 0 else domain.express(parse, target)
    renderings = _renderings(domain, parse, source, target, citations)
    return {
        "result": result,
        "parse": parse,
        "heard": mark(text, (*parse.skipped, *parse.corrected) if parse.frame else parse.unknown),
        "renderings": renderings,
        "alignment": align(parse.tree, renderings[0].phrase.glosses) if parse.tree and renderings else None,
        "drawing": Drawing(parse.tree, citations.of_tree(parse.tree, source)) if parse.tree else None,
        "rivals": [_rival(domain, each, parse, target) for each in readings] if parse.frame else [],
    } | (_remains(domain, parse, source, target, citations) if best.status != "full" else {})


def _readings(domain: Domain, best: Parse, lang: str) -> list[Parse]:
    """The chosen reading, and then those that mean something else."""
    readings = {best.pairs: best}
    if best.status == "full":
        for rival in domain.parser(lang).rivals(best.text, _READINGS):
            readings.setdefault(rival.pairs, rival)
    return list(readings.values())[:_READINGS]


def _rival(domain: Domain, parse: Parse, shown: Parse, target: str) -> Rival:
    gained, lost = ([p for p in one.pairs if p not in other.pairs] for one, other in ((parse, shown), (shown, parse)))
    return Rival(parse, domain.generate(parse.frame, target).text, gained, lost)


def _renderings(domain: Domain, parse: Parse, source: str, target: str, citations: Citations) -> list[Rendering]:
    renderings = []
    for lang in sorted(languages(domain, "generator"), key=lambda lang: (lang != target, lang == source)):
        translation = domain.express(parse, lang, _ALTERNATIVES if lang == target else 0, min_confidence=0)
        if (sentence := translation.sentence) is not None:
            said = phrase(domain.generator(lang), sentence, parse.text)
            renderings.append(Rendering(translation, said, citations.of_sentence(sentence, lang)))
    return renderings


def _remains(domain: Domain, parse: Parse, lang: str, target: str, citations: Citations) -> dict[str, Any]:
    """What was found in a sentence that has no full parse, and what was expected where it stopped."""
    try:
        autopsy = examine(domain.parser(lang), parse.text)
    except LimitError:
        return {}
    categories = autopsy.expected[:_CATEGORIES]
    pieces = autopsy.pieces if parse.tree is None else []
    return {
        "autopsy": autopsy,
        "next_words": [each.word for each in preview(domain, lang, target, parse.text[: autopsy.stop]).next_words],
        "pieces": [Drawing(piece, citations.of_tree(piece, lang)) for piece in pieces],
        "unknown": [parse.text[start:end] for start, end in parse.unknown],
        "categories": [Stretch(name, citations.of_category(name, lang)) for name in categories],
    }


def _by_transfer(domain: Domain, text: str, source: str, target: str, citations: Citations) -> dict[str, Any]:
    result = domain.translate(text, source, target, alternatives=_ALTERNATIVES)
    derivations, derived = (
        [
            Drawing(tree, citations.of_elementary_trees(tree, lang))
            for tree, lang in zip(trees or (), (source, target), strict=False)
        ]
        for trees in (result.derivations, result.derived)
    )
    renderings = [Rendering(result, Phrase(result.text, target), [Stretch(result.text)])] if result.text else []
    return {
        "result": result,
        "heard": mark(text, ()),
        "renderings": renderings,
        "derivations": derivations,
        "derived": derived,
    }


def _examples(domain: Domain, lang: str) -> list[str]:
    def find() -> list[str]:
        source = domain.manifest.source
        written = corpus(domain)[:_EXAMPLES_FROM]
        step = max(len(written) // _EXAMPLES, 1)
        sentences = written[step // 2 :: step][:_EXAMPLES]
        if lang == source or lang not in languages(domain, "generator"):
            return sentences if lang == source else []
        return [text for sentence in sentences if (text := domain.translate(sentence, source, lang).text)]

    return domain.once(("examples", lang), find)
