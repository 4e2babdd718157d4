"""Input that cannot be finished in a minute and a gigabyte is refused at once, by a limit that is named."""

import pytest

from interlingua import limits


def refused(result, words):
    return result.exit_code != 0 and words in result.stderr and not result.stdout.strip()


@pytest.mark.parametrize(
    "command", [("induce", "--from", "en", "--to", "de", "--parallel"), ("elicit", "--corpus")], ids=lambda c: c[0]
)
def test_a_corpus_that_is_too_large(run, lights, command):
    path = lights / "large.tsv"
    size = max(limits.PAIRS, limits.ELICIT_SENTENCES) + 1
    path.write_text("en\tde\n" + "".join(f"is it {n}\tist es {n}\n" for n in range(size)))
    assert refused(run(*command, path, "--domain", lights), "50,000")
    path.write_bytes(b"is it on\tist es an\n" * 2_000_000)
    assert refused(run(*command, path, "--domain", lights), "larger than the limit")


def test_too_many_readings_of_a_long_sentence(run, tmp_path):
    (path := tmp_path / "g.cfg").write_text("S -> A | B\nA -> A A | 'a'\nB -> 'b' B | 'b'")
    command = ("parse", "--grammar", path, "--best", 10_000)
    assert refused(run(*command, "a " * 50), "the limit of --best is 4000")
    assert run(*command, "b " * 50).stdout.count("# cost") == 1


def test_a_chain_of_subtypes(run, lights):
    with (lights / "lights.ontology").open("a") as file:
        file.write("type t0 = c0\n" + "".join(f"type t{n + 1} < t{n} = c{n + 1}\n" for n in range(3000)))
    result = run("parse", "--domain", lights, "--lang", "en", "turn on the light")
    assert refused(result, 'lights.ontology: the type "t1001" has more than 1,000 types above it')


@pytest.mark.parametrize(("rule", "size"), [("A{0} -> A{1}", 5000), ("A{0} -> A{1} A{1}", 60)])
def test_sampling_sentences_that_take_too_many_rules(run, tmp_path, rule, size):
    rules = [rule.format(n, n + 1) for n in range(size)]
    (tmp_path / "g.cfg").write_text("\n".join([*rules, f"A{size} -> 'a'"]))
    assert refused(run("sample", "--grammar", tmp_path / "g.cfg"), "more than 2,000 rules each")
