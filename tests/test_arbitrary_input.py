"""Any text gives a result or one of our own errors."""

import re
from contextlib import suppress
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import interlingua
from interlingua.authoring import examples
from interlingua.domain.manifest import read_manifest
from interlingua.frames import notation as frames
from interlingua.frames import ontology_notation
from interlingua.generation import notation as generators
from interlingua.grammar import nltk, notation, weights
from interlingua.parsing.parser import Parser
from interlingua.transfer import notation as rewrites

TEMPLATE = interlingua.load(Path(interlingua.load("weather").manifest.folder.parent, "common", "template"))
SENTENCE = "turn on the kitchen light"
FRAME = "{set device=light room=kitchen level=5}"
SIGNS = [*'()[]{}<>|?*+^~@=!$.,:/\\"#%-_\n', "->", "=>", "..", " ", "0", "-1", "1e-999", "9" * 20, "name", "%set", "é"]


def grammar(path):
    Parser(notation.load(path, "en", TEMPLATE.ontology), TEMPLATE.ontology).parse(SENTENCE)


def generator(path):
    list(generators.load(path, "en", TEMPLATE.ontology).variants(frames.loads(FRAME), 5))


def text_of(kind, lang=None):
    return TEMPLATE.file(kind, lang).read_text(encoding="utf-8")


READERS = {
    "grammar": (grammar, text_of("grammar", "en")),
    "traces": (grammar, '%feature n = sg pl\ns -> ^a:?n b:?n <name>?\na:sg -> <cldr months>\nb -> "on" <trace a> [2]'),
    "generator": (generator, text_of("generator", "en")),
    "agreement": (
        generator,
        '%spelling "a" before /^e/ => "an" +\nset [level>1, !room=office] -> device(n=pl)/"," level:x | ~"a"?\n'
        'x -> $<02> + $<spellout-ordinal>\nparadigm p "t": pl="ts" [g=m]\nlight: "light" @p',
    ),
    "ontology": (ontology_notation.load, text_of("ontology")),
    "rewrites": (
        lambda path: rewrites.load(path, TEMPLATE.ontology).apply(frames.loads(FRAME)),
        "{set level=?n>2 !..room=office} => {set level=?n/2}\n{<act> !room} += {_ room=kitchen}",
    ),
    "frame": (lambda path: TEMPLATE.generate(frames.loads(path.read_text("utf-8")), "en"), FRAME),
    "json": (
        lambda path: TEMPLATE.generate(frames.loads(path.read_text("utf-8")), "en"),
        '{"concept": "set", "components": [["level", {"number": 5}], ["room", {"concept": "office"}]]}',
    ),
    "nltk": (
        lambda path: Parser(nltk.loads(path.read_text("utf-8"))).parse("a a"),
        "%start S\nS -> S S [0.5] | 'a' [0.5]",
    ),
    "weights": (weights.load, '%version 1\n2.5\ts -> "a"'),
    "examples": (examples.load, text_of("examples", "en")),
    "manifest": (lambda path: read_manifest(path.parent), 'version = 1\nname = "x"\nengine = "frames"'),
}


@st.composite
def damaged(draw, text):
    pieces = re.findall(r"\w+|\s+|.", text)
    for _ in range(draw(st.integers(1, 3))):
        at = draw(st.integers(0, len(pieces) - 1))
        pieces[at] = draw(st.sampled_from([*SIGNS, *pieces, ""]) | st.text(max_size=3)) + draw(
            st.sampled_from(["", pieces[at]])
        )
    return "".join(pieces)


@pytest.mark.parametrize("kind", READERS)
def test_a_reader_gives_a_result_or_our_error(kind, tmp_path, monkeypatch):
    monkeypatch.setenv("INTERLINGUA_CACHE", str(tmp_path / "cache"))
    read, sound = READERS[kind]
    path = tmp_path / "domain.toml"
    path.write_text(sound, encoding="utf-8")
    read(path)

    @settings(max_examples=80)
    @given(damaged(sound) | damaged(sound) | st.text())
    def attempt(text):
        path.write_text(text, encoding="utf-8")
        with suppress(interlingua.InterlinguaError):
            read(path)

    attempt()


@pytest.mark.parametrize(
    ("name", "source", "target", "sentence"),
    [
        ("weather", "en", "zh", "Will it be below -5.5 degrees at 10:30 on March 3rd in St. John's?"),
        ("weather", "zh", "en", "明天 下午 3 点 半 Narvik 会 下雨 吗 ？"),
        ("weather", "zh-Latn", "en", "ming2 tian1 hui4 xia4 yu3 ma5"),
        ("flights", "en", "en", "flights from boston to denver before 1030 am under 200 dollars"),
        ("phrasebook", "en", "en", "I don't want 2 tickets for $3.50, thanks."),
        ("divergences", "en", "fr", "Apparently, John misses Mary"),
        ("commands", "fr", "en", "ouvre la porte avec la clef bleue"),
    ],
)
def test_any_sentence_gets_a_status_and_spans_within_it(name, source, target, sentence):
    domain = interlingua.load(name)

    @given(damaged(sentence) | st.text())
    def attempt(text):
        result = domain.translate(text, source, target)
        assert bool(result.text) == (result.status != "rejected")
        record = result.record()
        spans = [*record.get("skipped", ()), *((slot["start"], slot["end"]) for slot in record.get("slots", ()))]
        assert all(0 <= start < end <= len(text) for start, end in spans)

    attempt()
