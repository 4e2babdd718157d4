"""Cavazza (1998), and ordinary sentences of the game world."""

import json

import pytest

import interlingua
from interlingua.files.corpora import read_corpus
from interlingua.grammar.tree import draw

DOMAIN = interlingua.load("commands")
TRANSLATE = ("translate", "--domain", "commands", "--from", "en", "--to", "fr")

PAIRS = [
    ("the right door lacks a handle", "il manque une poignée à la porte de droite"),
    ("the blue key", "la clef bleue"),
    ("shoot the guard", "tire sur le garde"),
    ("open the door with the key", "ouvre la porte avec la clef"),
    ("open the door with the red handle", "ouvre la porte à la poignée rouge"),
    ("open the door with the red handle with the blue key", "ouvre la porte à la poignée rouge avec la clef bleue"),
    ("shoot the guard with the rifle", "tire sur le garde avec le fusil"),
    ("shoot the guard with the red helmet", "tire sur le garde au casque rouge"),
    ("the left doors lack handles", "il manque des poignées aux portes de gauche"),
    ("take the key, open the door and go north", "prends la clef, ouvre la porte et va au nord"),
    ("take the key and put it on the table", "prends la clef et mets-la sur la table"),
    ("use the key to open the door", "utilise la clef pour ouvrir la porte"),
    ("I want to open the door and take the key", "je veux ouvrir la porte et prendre la clef"),
    ("let's open the chest", "ouvrons le coffre"),
    ("stop shooting", "arrête de tirer"),
    ("give it to me", "donne-le-moi"),
    ("do not hide", "ne te cache pas"),
    ("never open this door", "n'ouvre jamais cette porte"),
    ("I saw nothing", "je n'ai rien vu"),
    ("there is no water", "il n'y a pas d'eau"),
    ("I need it", "j'en ai besoin"),
    ("the door is closed", "la porte est fermée"),
    ("the doors will be open", "les portes seront ouvertes"),
    ("the guard was sleeping", "le garde dormait"),
    ("she went out", "elle est sortie"),
    ("the door was opened by the guard", "la porte a été ouverte par le garde"),
    ("can you open the chest with this key?", "peux-tu ouvrir le coffre avec cette clef ?"),
    ("what do you see?", "que vois-tu ?"),
    ("which key did you take?", "quelle clef as-tu prise ?"),
    ("how many doors are there?", "combien de portes y a-t-il ?"),
    ("the door is wooden", "la porte est en bois"),
    ("who opened the door?", "qui a ouvert la porte ?"),
    ("take the key that opens the door", "prends la clef qui ouvre la porte"),
    ("the key of the big green door", "la clef de la grande porte verte"),
    ("put the guard's key on the table", "mets la clef du garde sur la table"),
]


@pytest.mark.parametrize(("english", "french"), PAIRS)
def test_a_pair_translates_both_ways(english, french):
    assert DOMAIN.translate(english, "en", "fr").text == french
    assert DOMAIN.translate(french, "fr", "en").text == english


@pytest.mark.parametrize(
    ("source", "text", "expected"),
    [
        ("en", "Don’t open the RED door!", "n'ouvre pas la porte rouge"),
        ("en", "isn't the door locked", "est-ce que la porte n'est pas verrouillée ?"),
        ("en", "take the guards’ keys", "prends les clefs des gardes"),
        ("en", "open door", "ouvre la porte"),
        ("en", "take 3 arrows", "prends trois flèches"),
        ("en", "open the cellar door", "ouvre la porte de la cave"),
        ("en", "John gave a weak cough", "Jean a toussé faiblement"),
        ("fr", "Ouvrez la porte.", "open the door"),
        ("fr", "ouvrir la porte", "open the door"),
        ("fr", "la porte est ouverte ?", "is the door open?"),
        ("fr", "le garde a-t-il pris la clé ?", "did the guard take the key?"),
        ("fr", "puis-je prendre l’épée ?", "can I take the sword?"),
        ("fr", "eteins la lumiere", "turn off the light"),
    ],
)
def test_other_ways_to_write_a_sentence(source, text, expected):
    assert DOMAIN.translate(text, source, "fr" if source == "en" else "en").text == expected


def test_a_lone_ne_is_not_read_as_an_affirmation():
    assert DOMAIN.translate("je ne peux ouvrir la porte", "fr", "en").status == "rejected"


@pytest.mark.parametrize(("phrase", "host"), [("the key", "S"), ("the red handle", "N")])
def test_restrictions_settle_where_with_attaches(phrase, host):
    result = DOMAIN.translate(f"open the door with {phrase}", "en", "fr", alternatives=9)
    for tree in map(draw, result.derivations):
        assert [each for each in "SN" if f"right furcation at {each}:mod" in tree] == [host]
    assert result.alternatives == (result.text.replace("ouvre", "ouvrez"),)


def test_a_long_chain_of_attachments_is_translated():
    # Its 14 phrases attach in millions of ways.
    result = DOMAIN.translate("take the key" + " in the box on the table" * 7, "en", "fr")
    assert result.text == "prends la clef" + " dans la boîte sur la table" * 7


def test_the_lexicon_has_200_entries_of_its_own():
    own = [pair for pair in DOMAIN.tree_translator.lexicon.pairs if pair.arrow.place.file.endswith("commands.pairs")]
    assert len({pair.left for pair in own}) >= 200


def test_the_corpus_goes_there_and_back():
    for text in read_corpus(DOMAIN.manifest.corpus_path):
        french = DOMAIN.translate(text, "en", "fr").text
        assert DOMAIN.translate(french, "fr", "en").status == "full", text


def test_a_batch_keeps_its_lines_and_names_unknown_words(run):
    result = run(*TRANSLATE, "--format", "jsonl", stdin="open the zork\n\nthe blue key\n")
    unknown, blank, sound = map(json.loads, result.stdout.splitlines())
    assert (unknown["reason"], blank["status"]) == ('unknown word "zork"', "rejected")
    assert (sound["translation"], result.exit_code) == ("la clef bleue", 0)


def test_check_and_sample_work_on_tree_pairs(run):
    assert run("check", "--domain", "commands").exit_code == 0
    drawn = run("sample", "--domain", "commands", "--lang", "en", "--size", 30).stdout.splitlines()
    assert len(set(drawn)) == 30
    assert not [text for text in drawn if DOMAIN.translate(text, "en", "en").status == "rejected"]


@pytest.mark.parametrize(
    "arguments",
    [
        ("parse", "--lang", "en", "open it"),
        ("generate", "--lang", "fr", "x"),
        ("induce", "--from", "en", "--to", "fr"),
        ("evaluate", "--from", "en", "--to", "fr"),
        ("stream", "--from", "en", "--to", "fr"),
        ("coverage", "--lang", "en"),
        ("export", "--lang", "en"),
        ("train", "--lang", "en"),
        ("translate", "--from", "en", "--to", "fr", "--grammar", __file__, "open it"),
    ],
    ids=lambda arguments: arguments[0],
)
def test_a_command_that_needs_frames_says_so(run, arguments):
    result = run(arguments[0], "--domain", "commands", *arguments[1:], stdin="")
    assert (result.exit_code, "translates by tree transfer" in result.stderr) == (2, True)
