"""`interlingua parse`."""

from dataclasses import dataclass
from functools import partial

import click

from interlingua import limits
from interlingua.cli import audio, console, nbest, options
from interlingua.cli import situation as situations
from interlingua.domain.domain import Domain
from interlingua.errors import LimitError
from interlingua.frames.frame import dumps
from interlingua.generation.shortcomings import approximations, shortcomings
from interlingua.grammar.tree import draw
from interlingua.parsing.parser import Parser
from interlingua.parsing.result import Parse
from interlingua.parsing.situation import Situation
from interlingua.speech.nbest import Hypothesis, understand
from interlingua.workers import Workers


@dataclass
class _Job:
    """Turns a sentence into its output, a warning, and whether it was accepted."""

    domain: Domain | None
    lang: str
    grammar: str | None
    encoding: str | None
    style: str
    best: int
    indent: bool
    situation: Situation

    @property
    def parser(self) -> Parser:
        return options.open_parser(self.domain, self.lang or None, self.grammar, self.encoding).within(self.situation)

    def __call__(self, text: str) -> tuple[str, str, bool]:
        if self.style == "count":
            try:
                return str(self.parser.forest(text).count()), "", True
            except LimitError as error:
                return "0", f"rejected: {error}", False
        if self.domain is None:
            parse = self.parser.parse(text)
        else:
            parse = self.domain.parse(text, self.lang, grammar=self.grammar, **self.situation._asdict())
        detail = parse.reason or shortcomings(parse) or approximations(parse)
        warning = f"{parse.status}: {detail}" if detail and self.style != "jsonl" else ""
        wants_more = self.best > 1 and parse.status == "full"
        if wants_more and (refusal := self._too_many(text)):
            refused = Parse(text, "rejected", reason=refusal)
            return self._show(refused, []), f"rejected: {refusal}", False
        parses = self.parser.alternatives(text, self.best) if wants_more else []
        return self._show(parse, parses), warning, parse.status != "rejected"

    def _too_many(self, text: str) -> str:
        tokens = len(self.parser.lattice(text).arcs) - 1
        most = limits.BEST_TOKENS // max(tokens, 1)
        if self.best <= most or self.parser.forest(text).count() <= most:
            return ""
        return f"for a sentence of {tokens} tokens, the limit of --best is {most}"

    def choose(self, acoustic_weight: float, recognised: bool, hypotheses: list[Hypothesis]) -> tuple[str, str, bool]:
        choice = understand(self.parser, hypotheses, acoustic_weight, spoken=recognised)
        parse = choice.parse
        accepted = parse.status != "rejected"
        if self.style == "jsonl":
            return console.json_line(parse.record() | {"hypothesis": choice.record()}), "", accepted
        detail = parse.reason or shortcomings(parse) or approximations(parse)
        warning = nbest.remark(choice, detail and f"{parse.status}: {detail}", recognised=recognised)
        return self._show(parse, []), warning, accepted

    def _show(self, parse: Parse, readings: list[Parse]) -> str:
        if self.style == "jsonl":
            others = [{**each.record(), "cost": round(each.cost, 3)} for each in readings]
            return console.json_line(parse.record() | ({"readings": others} if others else {}))
        if readings:
            return "\n".join(f"# cost {each.cost:.3f}\n{self._show(each, [])}" for each in readings)
        if parse.tree is not None and (self.style == "tree" or parse.frame is None):
            return draw(parse.tree)
        if self.style == "pairs":
            return " ".join(f"{key}={value}" for key, value in parse.pairs)
        return "" if parse.frame is None else dumps(parse.frame, indent=self.indent)


@click.command()
@options.domain(required=False)
@options.lang(required=False)
@options.grammar
@options.output_format("frame", "tree", "pairs", "jsonl")
@click.option("--count", is_flag=True, help="Print the number of parses.")
@click.option("--best", type=click.IntRange(1, 10_000), default=1, metavar="N", help="Show the N best readings.")
@options.pinyin
@options.input_file
@audio.option
@audio.recogniser
@nbest.option
@options.encoding
@options.workers
@options.text
@situations.option
def command(
    domain: Domain | None,
    lang: str | None,
    grammar: str | None,
    style: str,
    count: bool,
    best: int,
    pinyin: bool,
    input_file: str | None,
    recordings: tuple[str, ...],
    recogniser: str | None,
    nbest_file: str | None,
    acoustic_weight: float,
    encoding: str | None,
    jobs: int,
    scheduler: str | None,
    text: tuple[str, ...],
    situation: Situation,
) -> None:
    """Show how sentences are understood.

    \b
    Examples:
      interlingua parse --domain weather --lang en "Will it rain tomorrow?"
      interlingua parse --grammar atis.cfg --count --input sentences.txt
    """
    if (domain is None and grammar is None) or (domain is not None and lang is None):
        raise click.UsageError("give --domain and --lang, or --grammar")
    language = options.in_script(lang, pinyin) if lang else ""
    job = _Job(
        domain, language, grammar, encoding, "count" if count else style, best, indent=bool(text), situation=situation
    )
    if domain is not None and domain.manifest.engine != "frames" and style == "tree":
        raise click.UsageError(f'"{domain.name}" pairs the trees of two languages; use translate --format tree')
    _ = job.parser
    if recogniser is not None and not recordings:
        raise click.UsageError("--recogniser goes with --audio")
    workers = Workers(jobs, scheduler)
    excluded = {"text": text, "input": input_file, "count": count, "best": best > 1, "pinyin": pinyin}
    choose = partial(job.choose, acoustic_weight, bool(recordings))
    if recordings:
        heard = audio.utterances(
            recordings, domain, language, grammar, recogniser, situation, nbest=nbest_file, **excluded
        )
        console.report(workers.map(choose, heard), single=len(recordings) == 1)
    elif nbest_file is not None:
        console.report(workers.map(choose, nbest.utterances(nbest_file, encoding, **excluded)), single=False)
    else:
        console.report(workers.map(job, console.sentences(text, input_file, encoding, language)), single=bool(text))
