"""A page on which two people take turns, each in their own language."""

from fastapi import APIRouter, Request
from fastapi.responses import Response

from interlingua.domain.domain import Domain
from interlingua.tutor.messages import messages
from interlingua.web.catalogue import Catalogue, NotServedError, has_frames, languages
from interlingua.web.pages import page


def router(catalogue: Catalogue) -> APIRouter:
    pages = APIRouter(include_in_schema=False)

    @pages.get("/conversation")
    def conversation(request: Request) -> Response:
        fields = request.query_params
        domains = [each for each in catalogue if len(_spoken(each)) > 1]
        if not domains:
            raise NotServedError("a conversation needs a domain that both reads and says two languages")
        named = catalogue.domain(fields["domain"]) if fields.get("domain") else None
        domain = named if named is not None and named in domains else max(domains, key=lambda each: len(_spoken(each)))
        known = _spoken(domain)
        # The form sends a new domain with the old one's languages, which it may lack.
        first = next(tag for tag in (fields.get("from"), domain.manifest.source, *known) if tag in known)
        second = next(tag for tag in (fields.get("to"), *known) if tag in known and tag != first)
        return page(
            "conversation",
            chosen={"domain": domain.name, "from": first, "to": second},
            domains=domains,
            known=known,
            messages=messages,
        )

    return pages


def _spoken(domain: Domain) -> tuple[str, ...]:
    """What was understood is said back from the frame, so each person's language needs both files."""
    return languages(domain, "grammar", "generator") if has_frames(domain) else ()
