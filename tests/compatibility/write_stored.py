"""Store a file of every format, as a user of one release would. Run it with that release, in an empty folder."""

import json
import lzma
import re
import shutil
import subprocess
import sys
from pathlib import Path

import click

import interlingua
from interlingua.cli.main import cli
from interlingua.tutor.syllabus import read_syllabus

ROOT = Path(interlingua.__file__).parents[1]
GERMAN = """%version 1
switch_on -> "schalte" >thing "ein"
switch_off -> "schalte" >thing "aus"
set -> "stelle" >thing [ "auf" level "Prozent" ]
ask_on -> "ist" >thing "an" "?"
thing -> device [ "in" room ]
light: "das Licht"
fan: "den Ventilator"
kitchen: "der Küche"
bedroom: "dem Schlafzimmer"
office: "dem Büro"
"""
PAIRS = """en\tnl
turn on the light\tzet de lamp aan
turn off the light\tzet de lamp uit
turn on the fan\tzet de ventilator aan
turn off the fan\tzet de ventilator uit
turn on the light in the kitchen\tzet de lamp aan in de keuken
turn off the fan in the office\tzet de ventilator uit in het kantoor
"""
# A domain of the user's own that rests on the shared files.
TRIPS = {
    "domain.toml": 'version = 1\nname = "trips"\n',
    "trips.ontology": '%version 1\n%root act\n%include "common/time.ontology"\n%include "common/places.ontology"\n'
    "type act = go { city: city, day: day, weekday: weekday, month: month, monthday: monthday }\nslot city = city\n",
    "en/trips.grammar": '%version 1\n%start trip\n%include "common/en/syntax.grammar"\n'
    '%include "common/en/time.grammar"\n%include "common/en/places.grammar"\n'
    'trip =go -> "i am"? "going to" known_city@city (relative_day@day | "on" weekday@weekday\n'
    '    | "on" month@month monthday@monthday)\n',
    "de/trips.generator": '%version 1\n%include "common/de/time.generator"\n%include "common/de/places.generator"\n'
    'go -> [ day ] [ "am" weekday ] "nach" city "."\n',
    "zh/trips.generator": '%version 1\n%spacing none\n%romanisation pinyin\n%include "common/zh/places.generator"\n'
    'go -> [ day ] "去" city "。"\ntoday: "今天"\n',
}
SHIPPED = {
    ("weather", "zh"): ["Will it rain tomorrow?", "What is the weather in Paris?", "Will it snow in London on Friday?"],
    ("flights", "sv"): ["show me flights from boston to denver", "what is the cheapest fare from dallas to atlanta"],
    ("phrasebook", "fr"): ["Where is the station?", "I would like a coffee.", "How much is the ticket?", "Thank you."],
}


def run(call, *more, stdin=""):
    command = [sys.executable, "-m", "interlingua", *call.split(), *more]
    return subprocess.run(command, input=stdin, stdout=subprocess.PIPE, encoding="utf-8", check=True).stdout


def write(path, text):
    Path(path).parent.mkdir(parents=True, exist_ok=True)
    Path(path).write_text(text, encoding="utf-8")


def own_domains():
    run("new lights")
    write("lights/de/lights.generator", GERMAN)
    run("induce -d lights --from en --to de --out lights/de/lights.grammar")
    grammar = Path("lights/de/lights.grammar")
    write(grammar, grammar.read_text("utf-8").replace("den Ventilator", "den Lüfter"))
    write("pairs.tsv", PAIRS)
    run("induce -d lights --from en --to nl --parallel pairs.tsv --out nl.grammar")
    run("elicit -d lights --to nl --size 3 --out sheet.xlsx")
    run("subcorpus -d lights -l en --out core.jsonl")
    run("regress -d lights --from en --to de --baseline baseline.jsonl --corpus core.jsonl --update")
    for name, text in TRIPS.items():
        write(f"trips/{name}", text)
    shutil.copytree(ROOT / "tests" / "data" / "meals", "meals")
    run("approve -d meals -l en --out approved.jsonl", stdin="2\n1\n2\n")
    run("train -d meals -l en --corpus approved.jsonl")
    shutil.copytree(ROOT / "tests" / "tutor" / "cafe", "cafe")
    for lang in ("fr", "ja"):
        run(f"induce -d cafe --from en --to {lang} --out cafe/{lang}/cafe.grammar")


def shipped_domains():
    for (name, lang), sentences in SHIPPED.items():
        write(f"{name}.txt", "\n".join(sentences) + "\n")
        write(f"{name}-{lang}.txt", run(f"translate -d {name} --from en --to {lang} -i {name}.txt"))
        # Two sentences are too few for the paper's method to learn flights from.
        for method in ("full",) if name == "flights" else ("paper", "full"):
            text = run(f"induce -d {name} --from en --to {lang} --corpus {name}.txt --method {method}")
            Path(f"{name}-{lang}-{method}.grammar.xz").write_bytes(lzma.compress(text.encode()))
    run("tutor -d phrasebook --from en --to fr --progress progress.sqlite practice hotel", stdin="?\n?\n?\n")


def offered():
    """The commands with their options, and the names that users' files may rest on."""
    context = click.Context(cli)
    commands = {
        name: {
            flag: list(getattr(each.type, "choices", ()))
            for each in cli.get_command(context, name).params
            for flag in each.opts + each.secondary_opts
        }
        for name in cli.list_commands(context)
    }
    write("commands.json", json.dumps(commands) + "\n")
    Path("names.json.xz").write_bytes(lzma.compress(json.dumps(names()).encode()))


def names():
    """What stored files may name, by where it is defined."""
    found = {}
    for name, _ in SHIPPED:
        domain = interlingua.load(name)
        types = domain.ontology.types.values()
        found[name] = [f"type {each.name}" for each in types]
        found[name] += [f"concept {concept}" for each in types for concept in each.concepts]
        found[name] += [f"key {key}" for each in types for key in each.keys]
        found[name] += [f"language {lang}" for lang in domain.languages]
        found[f"{name} cards"] = list(read_syllabus(domain.manifest.corpus_path, "en"))
    for path in sorted((ROOT / "domains" / "common").rglob("*.*")):
        defined = re.findall(r"(?m)^(?:type )?([^\W\d][\w.]*)", with_includes(path))
        is_notation = path.suffix in (".grammar", ".generator", ".ontology")
        found[path.relative_to(ROOT).as_posix()] = sorted(set(defined)) if is_notation else []
    return found


def with_includes(path):
    text = path.read_text("utf-8")
    included = re.findall(r'(?m)^%include "(.*?)"', text)
    folders = (ROOT / "domains" if name.startswith("common/") else path.parent for name in included)
    return "\n".join([text, *(with_includes(folder / name) for folder, name in zip(folders, included, strict=True))])


if __name__ == "__main__":
    own_domains()
    shipped_domains()
    offered()
