"""The workbench: a page that shows each step of a translation."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from fastapi import APIRouter, Request
from fastapi.responses import Response

from interlingua.domain.domain import Domain
from interlingua.domain.translation import Translation
from interlingua.tutor.phrases import Phrase, phrase
from interlingua.tutor.writing import mark
from interlingua.web.alignment import align
from interlingua.web.catalogue import Catalogue, corpus, has_frames, language, languages
from interlingua.web.pages import page

_ALTERNATIVES = 3
_EXAMPLES = 5
# Corpora open with sentences that were written one by one, and go on with generated ones.
_EXAMPLES_FROM = 300


class Rendering(NamedTuple):
    translation: Translation
    phrase: Phrase


def router(catalogue: Catalogue) -> APIRouter:
    pages = APIRouter(include_in_schema=False)

    @pages.get("/workbench")
    def workbench(request: Request) -> Response:
        fields = request.query_params
        richest = max(catalogue, key=lambda each: len(each.languages) if has_frames(each) else 0)
        domain = catalogue.domain(fields.get("domain") or richest.name)
        sources, targets = languages(domain, "grammar"), languages(domain, "generator")
        source = _among(sources, fields.get("from"), domain.manifest.source)
        target = _among(targets, fields.get("to"), *(tag for tag in targets if tag != source))
        source, target = language(domain, source, "grammar"), language(domain, target, "generator")
        text = fields.get("text", "").strip()
        inspect = _through_frame if has_frames(domain) else _by_transfer
        return page(
            "workbench",
            chosen={"domain": domain.name, "from": source, "to": target},
            domains=list(catalogue),
            domain=domain,
            sources=sources,
            targets=targets,
            is_live=has_frames(domain),
            text=text,
            examples=[] if text else _examples(domain, source),
            **(inspect(domain, text, source, target) if text else {}),
        )

    return pages


def _among(known: Sequence[str], *wanted: str | None) -> str:
    """The form sends a new domain with the old one's languages, which it may lack."""
    return next((tag for tag in (*wanted, *known) if tag and tag in known), "")


def _through_frame(domain: Domain, text: str, source: str, target: str) -> dict[str, Any]:
    parse = domain.parse(text, source)
    renderings = []
    for lang in sorted(languages(domain, "generator"), key=lambda lang: (lang != target, lang == source)):
        translation = domain.express(parse, lang, _ALTERNATIVES if lang == target else 0)
        if translation.sentence is not None:
            renderings.append(Rendering(translation, phrase(domain.generator(lang), translation.sentence, text)))
    return {
        "result": renderings[0].translation if renderings else domain.express(parse, target),
        "heard": mark(text, (*parse.skipped, *parse.corrected) if parse.frame else parse.unknown),
        "renderings": renderings,
        "alignment": align(parse.tree, renderings[0].phrase.glosses) if parse.tree and renderings else None,
    }


def _by_transfer(domain: Domain, text: str, source: str, target: str) -> dict[str, Any]:
    result = domain.translate(text, source, target, alternatives=_ALTERNATIVES)
    renderings = [Rendering(result, Phrase(result.text, target))] if result.text else []
    return {"result": result, "heard": mark(text, ()), "renderings": renderings, "alignment": None}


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
