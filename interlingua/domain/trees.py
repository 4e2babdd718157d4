"""Translation in a domain of tree pairs, which has no frames."""

from interlingua.domain.resources import GrammarFile, Resources
from interlingua.domain.translation import Translation
from interlingua.errors import InterlinguaError, LimitError
from interlingua.parsing.evidence.doubts import confidence


def transfer(
    domain: Resources, text: str, source: str, target: str, grammar: GrammarFile, alternatives: int
) -> Translation:
    if grammar is not None:
        raise InterlinguaError(f'"{domain.name}" translates by tree transfer, so no grammar can replace its trees')
    try:
        result = domain.tree_translator.translate(
            text, domain.language(source), domain.language(target), every=alternatives > 0
        )
    except LimitError as error:
        return Translation(text, "", "rejected", str(error))
    if not result.texts:
        return Translation(text, "", "rejected", result.reason)
    best, *others = result.texts[: alternatives + 1]
    return Translation(
        text,
        best,
        "full",
        "",
        tuple(others),
        derivations=result.derivations,
        derived=result.derived,
        confidence=confidence(()),
    )
