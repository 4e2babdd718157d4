import pytest

import interlingua
from interlingua.domain.manifest import shipped_domains

DOMAINS = {name: interlingua.load(name) for name in shipped_domains()}
LANGUAGES = [
    (name, lang) for name, domain in DOMAINS.items() if domain.manifest.engine == "frames" for lang in domain.languages
]


@pytest.mark.slow
@pytest.mark.parametrize(("name", "lang"), [(name, lang) for name, lang in LANGUAGES if lang != "en"])
def test_an_induced_grammar_is_exactly_what_induce_writes(run, name, lang):
    induced = run("induce", "--domain", name, "--from", "en", "--to", lang).stdout
    is_current = induced == DOMAINS[name].file("grammar", lang).read_text(encoding="utf-8")
    assert is_current, "the shipped grammar is out of date; run `make grammars`"


@pytest.mark.parametrize(("name", "lang"), LANGUAGES)
@pytest.mark.slow
def test_check_finds_nothing(run, name, lang):
    result = run("check", "--domain", name, "--lang", lang)
    assert (result.stdout, result.exit_code) == ("", 0)


@pytest.mark.parametrize(
    ("name", "text"),
    [("weather", "Will it snow in London tomorrow at 3 pm?"), ("phrasebook", "I don't need two tickets.")],
)
def test_every_language_translates_into_every_other(name, text):
    domain = DOMAINS[name]
    said = {lang: domain.translate(text, "en", lang).text for lang in domain.languages}
    for source, sentence in said.items():
        assert {target: domain.translate(sentence, source, target).text for target in said} == said
