"""Abeillé, Schabes and Joshi (1990), and ordinary sentences around their examples."""

import random
import shutil
from concurrent.futures import ThreadPoolExecutor

import pytest

import interlingua
from interlingua.files.corpora import read_corpus

DOMAIN = interlingua.load("divergences")

# In the paper's order. Each is the best translation of the other.
PAPER = [
    ("Apparently, John misses Mary", "Apparemment, Marie manque à Jean"),
    ("John left", "Jean est parti"),
    ("John left Mary", "Jean a quitté Marie"),
    ("John took a walk", "Jean a fait une promenade"),
    ("John pays court to Mary", "Jean fait la cour à Marie"),
    ("John gave a cry", "Jean a poussé un cri"),
    ("John resembles Mary", "Jean ressemble à Marie"),
    ("John misses Mary", "Marie manque à Jean"),
    ("John is fond of music", "Jean aime la musique"),
    ("John is very fond of music", "Jean aime beaucoup la musique"),
    ("The fish swim in the pond", "Les poissons nagent dans l'étang"),
    ("The fish is good", "Le poisson est bon"),
    ("My luggage is heavy", "Mes bagages sont lourds"),
    ("John wants Mary to leave", "Jean veut que Marie parte"),
    ("Who did Mary give a book to?", "À qui Marie a-t-elle donné un livre ?"),
    ("The baby just fell", "Le bébé vient de tomber"),
    ("John is likely to come", "Il est probable que Jean viendra"),
    ("John gave a cough", "Jean toussa"),
    ("John gave a weak cough", "Jean toussa faiblement"),
    ("John called Mary up", "Jean a appelé Marie"),
    ("Hopefully, John will work", "On espère que Jean travaillera"),
    ("John was given a book", "On a donné un livre à Jean"),
    ("The sun melts the snow", "Le soleil fait fondre la neige"),
]
# Section 2.4: French lacks these passives, so the way back gives the active first.
FALLBACKS = [
    ("John was given a book by Mary", "Marie a donné un livre à Jean", "Mary gave a book to John"),
    (
        "Advantage was taken of this affair by John",
        "Jean a tiré parti de cette affaire",
        "John took advantage of this affair",
    ),
]
COMBINED = [
    ("Apparently, Mary misses John", "Apparemment, Jean manque à Marie"),
    ("Hopefully, John will call Mary up", "On espère que Jean appellera Marie"),
    ("The fish are good", "Les poissons sont bons"),
    ("Mary is very fond of John", "Marie aime beaucoup Jean"),
    # The words and sets that the paper gives outside whole sentences.
    ("The white house", "La maison blanche"),
    ("The white boys", "Les garçons blancs"),
    ("The white houses", "Les maisons blanches"),
    # Agreement, elision, contraction and inversion.
    ("The girls left", "Les filles sont parties"),
    ("John did not leave her", "Jean ne l'a pas quittée"),
    ("The letters that John wrote are long", "Les lettres que Jean a écrites sont longues"),
    ("The old man has a beautiful tree", "Le vieil homme a un bel arbre"),
    ("The hero resembles the man", "Le héros ressemble à l'homme"),
    ("The boys miss the king", "Le roi manque aux garçons"),
    ("The king misses the boy's friend", "L'ami du garçon manque au roi"),
    ("Does John miss Mary?", "Marie manque-t-elle à Jean ?"),
    ("Did the baby just fall?", "Le bébé vient-il de tomber ?"),
    ("The boys' mother coughed and left", "La mère des garçons a toussé et est partie"),
    ("Did the girls just leave?", "Les filles viennent-elles de partir ?"),
    ("Who misses Mary?", "À qui Marie manque-t-elle ?"),
    ("Is your luggage heavy?", "Tes bagages sont-ils lourds ?"),
    ("Is John likely to come?", "Est-il probable que Jean vienne ?"),
    ("The affair that John took advantage of is important", "L'affaire dont Jean a tiré parti est importante"),
    # Multi-component pairs.
    ("I miss you", "Tu me manques"),
    ("He gave it to me", "Il me l'a donné"),
    ("John takes advantage of it", "Jean en tire parti"),
    ("Nobody misses John", "Jean ne manque à personne"),
    ("John saw nothing", "Jean n'a rien vu"),
    ("There are no fish in the pond", "Il n'y a pas de poissons dans l'étang"),
    # What each language decides.
    ("We want them to be happy", "Nous voulons qu'ils soient heureux"),
    ("I do not think that Mary is ill", "Je ne pense pas que Marie soit malade"),
    ("When John arrives, Mary will leave", "Quand Jean arrivera, Marie partira"),
    ("If John came, Mary would leave", "Si Jean venait, Marie partirait"),
    ("John is a doctor", "Jean est médecin"),
    ("It is a good book", "C'est un bon livre"),
    ("She resembles her daughter", "Elle ressemble à sa fille"),
    ("Mary never eats meat", "Marie ne mange jamais de viande"),
]


def every(text, source, target):
    result = DOMAIN.translate(text, source, target, alternatives=100)
    return [result.text, *result.alternatives]


@pytest.mark.parametrize(("english", "french"), PAPER + COMBINED)
def test_a_pair_translates_both_ways(english, french):
    assert DOMAIN.translate(english, "en", "fr").text == french
    assert DOMAIN.translate(french, "fr", "en").text == english


@pytest.mark.parametrize(("passive", "french", "active"), FALLBACKS)
def test_a_construction_that_french_lacks_is_ignored(passive, french, active):
    assert DOMAIN.translate(passive, "en", "fr").text == french
    back = every(french, "fr", "en")
    assert (back[0], passive in back) == (active, True)


def test_a_passive_that_both_languages_have_is_kept():
    assert DOMAIN.translate("Mary was called up by John", "en", "fr").text == "Marie a été appelée par Jean"


@pytest.mark.parametrize(
    ("english", "starred"),
    [
        ("Advantage was taken of this affair by John", "Parti a été tiré de cette affaire par Jean"),
        ("John took advantage of this affair", "Parti a été tiré de cette affaire par Jean"),
        ("The sun melts the snow", "Le soleil fond la neige"),
        ("The snow is melted by the sun", "Le soleil fond la neige"),
        ("John was given a book by Mary", "Jean a été donné un livre par Marie"),
    ],
)
def test_a_starred_sentence_is_neither_written_nor_read(english, starred):
    translations = every(english, "en", "fr")
    assert translations[0]
    assert starred not in translations
    assert DOMAIN.translate(starred, "fr", "en").status == "rejected"


@pytest.mark.parametrize(
    ("lang", "text"),
    [
        ("en", "John miss Mary"),
        ("en", "My luggage are heavy"),
        ("en", "John called up her"),
        ("fr", "Marie est parti"),
        ("fr", "Mes bagages est lourd"),
        ("fr", "Jean veut que Marie part"),
    ],
)
def test_what_does_not_agree_is_rejected(lang, text):
    assert DOMAIN.translate(text, lang, "fr" if lang == "en" else "en").status == "rejected"


@pytest.mark.parametrize(
    ("source", "text", "expected"),
    [
        ("en", "mary DOESN’T miss john.", "Jean ne manque pas à Marie"),
        ("en", "Jean wants Marie to leave", "Jean veut que Marie parte"),
        ("en", "To whom did Mary give a book", "À qui Marie a-t-elle donné un livre ?"),
        ("en", "John will hopefully come", "On espère que Jean viendra"),
        ("en", "John isn't hungry anymore", "Jean n'a plus faim"),
        ("en", "John misses the train", "Jean rate le train"),
        ("fr", "A qui Marie a-t-elle donné un livre?", "Who did Mary give a book to?"),
        ("fr", "John a quitté Mary", "John left Mary"),
        ("fr", "le bebe vient de tomber !", "The baby just fell"),
        ("fr", "Marie manque à Jean ?", "Does John miss Mary?"),
        ("fr", "Où travaille Marie ?", "Where does Mary work?"),
        ("fr", "J’ai besoin de l’eau", "I need the water"),
    ],
)
def test_other_ways_to_write_a_sentence(source, text, expected):
    assert DOMAIN.translate(text, source, "fr" if source == "en" else "en").text == expected


def test_combinations_of_the_papers_words_have_the_french_that_its_rules_predict():
    people = [("John", "Jean", "à Jean"), ("Mary", "Marie", "à Marie"), ("the baby", "le bébé", "au bébé")]
    people.append(("the old man", "le vieil homme", "au vieil homme"))
    clauses = [
        ("{a} misses {b}", "{y} manque {to_x}"),
        ("{a} does not resemble {b}", "{x} ne ressemble pas {to_y}"),
        ("{a} will pay court to {b}", "{x} fera la cour {to_y}"),
        ("{a} is very fond of {b}", "{x} aime beaucoup {y}"),
        ("{a} just called {b} up", "{x} vient d'appeler {y}"),
        ("{a} wants {b} to take a walk", "{x} veut que {y} fasse une promenade"),
        ("{a} was given a book by {b}", "{y} a donné un livre {to_x}"),
    ]
    openers = [("", ""), ("apparently, ", "apparemment, "), ("hopefully, ", "on espère que ")]
    generator = random.Random(1)
    for english, french in clauses:
        for start, opening in openers:
            (a, x, to_x), (b, y, to_y) = generator.sample(people, 2)
            texts = (start + english.format(a=a, b=b), opening + french.format(x=x, y=y, to_x=to_x, to_y=to_y))
            there, back = (text[0].upper() + text[1:] for text in texts)
            assert DOMAIN.translate(there, "en", "fr").text == back
            assert there in every(back, "fr", "en")


@pytest.mark.parametrize(("source", "target"), [("en", "fr"), ("fr", "en")])
def test_sentences_drawn_from_the_lexicon_go_there_and_back(source, target):
    drawn = DOMAIN.tree_translator.sample(source, 24, seed=1)
    returned = [text for text in drawn if text in every(DOMAIN.translate(text, source, target).text, target, source)]
    # Random words also make sentences that French cannot mirror, and synonyms that crowd the list.
    assert len(set(drawn)) == 24
    assert len(returned) >= 16


def test_a_new_verb_is_one_line(tmp_path):
    folder = shutil.copytree(DOMAIN.manifest.folder, tmp_path / "more")
    (folder / "mine.pairs").write_text("transitive \\disobey\\ <=> dative \\désobéir\\\n", encoding="utf-8")
    more = interlingua.load(folder)
    for english, french in [
        ("The boys will not disobey him", "Les garçons ne lui désobéiront pas"),
        ("Who did John disobey?", "À qui Jean a-t-il désobéi ?"),
        ("The king was disobeyed", "On a désobéi au roi"),
        ("The king who John disobeys left", "Le roi à qui Jean désobéit est parti"),
    ]:
        assert more.translate(english, "en", "fr").text == french
        assert more.translate(french, "fr", "en").text == english


def test_all_lists_the_right_translations_best_first(run):
    result = run("translate", "--domain", "divergences", "--from", "fr", "--to", "en", "--all", "Jean a appelé Marie")
    verbs = ("called Mary up", "called up Mary", "called Mary")
    assert result.stdout.splitlines() == [f"John {has}{verb}" for has in ("", "has ") for verb in verbs]


def test_format_tree_draws_both_derivations(run):
    result = run("translate", "-d", "divergences", "--from", "en", "--to", "fr", "--format", "tree", PAPER[0][0])
    english, french, text = result.stdout.split("\n\n")
    assert 'substitution at NP:0: name "John"' in english
    assert 'substitution at NP:1: name "Jean"' in french
    assert 'adjunction at S:mod: sentence_adverb "apparemment"' in french
    assert text.strip() == PAPER[0][1]


def test_an_unknown_word_is_named(run):
    result = run("translate", "--domain", "divergences", "--from", "en", "--to", "fr", "John misses Zelda")
    assert (result.exit_code, result.stdout.strip()) == (1, "")
    assert 'unknown word "Zelda"' in result.stderr


def test_threads_share_a_domain_from_its_first_use():
    texts = read_corpus(DOMAIN.manifest.corpus_path)[:8]
    expected = [DOMAIN.translate(text, "en", "fr").text for text in texts]
    shared = interlingua.load("divergences")
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(lambda text: shared.translate(text, "en", "fr").text, texts)) == expected
    assert all(expected)
