"""`interlingua translate`."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import click

from interlingua.cli import audio, console, nbest, options
from interlingua.cli import situation as situations
from interlingua.domain.domain import Domain
from interlingua.domain.translation import Translation
from interlingua.grammar.tree import draw
from interlingua.parsing.situation import Situation
from interlingua.speech.choosing import translate_best
from interlingua.speech.nbest import Hypothesis
from interlingua.text.tags import LATIN
from interlingua.workers import Workers

if TYPE_CHECKING:
    from interlingua.speech.synthesis import Voice

# An output, a warning, and whether the sentence was accepted; then what the voice is to say.
_Outcome = tuple[tuple[str, str, bool], str]


@dataclass
class _Job:
    domain: Domain
    source: str
    target: str
    grammar: str | None
    alternatives: int
    style: str
    separator: str
    acoustic_weight: float
    recognised: bool
    situation: Situation
    voice: "Voice | None" = None

    def sentence(self, text: str) -> _Outcome:
        result = self.domain.translate(
            text,
            self.source,
            self.target,
            grammar=self.grammar,
            alternatives=self.alternatives,
            **self.situation._asdict(),
        )
        return show(result, self.style, self.separator), self._script(result)

    def utterance(self, hypotheses: list[Hypothesis]) -> _Outcome:
        result, choice = translate_best(
            self.domain,
            hypotheses,
            self.source,
            self.target,
            grammar=self.grammar,
            alternatives=self.alternatives,
            acoustic_weight=self.acoustic_weight,
            situation=self.situation,
            spoken=self.recognised,
        )
        output, warning, accepted = show(result, self.style, self.separator)
        if self.style == "jsonl":
            output = console.json_line(result.record() | {"hypothesis": choice.record()})
        else:
            warning = nbest.remark(choice, warning, recognised=self.recognised)
        return (output, warning, accepted), self._script(result)

    def _script(self, result: Translation) -> str:
        return self.voice.script(result) if self.voice else ""


@click.command()
@options.domain()
@options.source
@options.target
@options.grammar
@click.option("--generator", type=options.FILE, help="A generator to use for the language being said.")
@options.output_format("text", "jsonl", "tree")
@click.option(
    "--all",
    "every",
    is_flag=True,
    help="Give every translation: a line each for one sentence, else between tabs.",
)
@options.pinyin
@options.input_file
@audio.option
@audio.recogniser
@audio.speak
@nbest.option
@options.encoding
@options.workers
@options.text
@situations.option
def command(
    domain: Domain,
    source: str,
    target: str,
    grammar: str | None,
    generator: str | None,
    style: str,
    every: bool,
    pinyin: bool,
    input_file: str | None,
    recordings: tuple[str, ...],
    recogniser: str | None,
    speak: str | None,
    nbest_file: str | None,
    acoustic_weight: float,
    encoding: str | None,
    jobs: int,
    scheduler: str | None,
    text: tuple[str, ...],
    situation: Situation,
) -> None:
    """Translate sentences, or paraphrase them in one language.

    \b
    Examples:
      interlingua translate --domain weather --from en --to zh "Will it rain tomorrow?"
      interlingua translate --domain divergences --from en --to fr --all "John misses Mary"
      interlingua translate --domain flights --from en --to sv --audio in.wav --speak out.wav
    """
    if generator is not None:
        if domain.manifest.engine != "frames":
            raise click.UsageError(f'"{domain.name}" translates by tree transfer, so it takes no --generator')
        domain = domain.with_generator(target, generator)
    if pinyin:
        source, target = (options.in_script(lang, _has_pinyin(domain, lang)) for lang in (source, target))
    single = bool(text) or len(recordings) == 1
    separator = "\n" if single else "\t"
    job = _Job(
        domain,
        source,
        target,
        grammar,
        console.ALL * every,
        style,
        separator,
        acoustic_weight,
        bool(recordings),
        situation,
    )
    # A wrong language or file is reported before any input is read.
    job.sentence("")
    if speak is not None:
        job.voice = audio.open_voice(domain, target)
    if recogniser is not None and not recordings:
        raise click.UsageError("--recogniser goes with --audio")
    workers = Workers(jobs, scheduler)
    excluded = {"text": text, "input": input_file, "pinyin": domain.conversion(source) == LATIN}
    if recordings:
        heard = audio.utterances(
            recordings, domain, source, grammar, recogniser, situation, nbest=nbest_file, **excluded
        )
        outcomes = workers.map(job.utterance, heard)
    elif nbest_file is not None:
        outcomes = workers.map(job.utterance, nbest.utterances(nbest_file, encoding, **excluded))
    else:
        outcomes = workers.map(job.sentence, console.sentences(text, input_file, encoding, source))
    if job.voice and speak is not None:
        audio.report(outcomes, job.voice, speak, single=single)
    else:
        console.report((line for line, _ in outcomes), single=single)


def _has_pinyin(domain: Domain, lang: str) -> bool:
    return domain.file("generator", lang).exists() and domain.generator(lang).style.romanisation.scheme == "pinyin"


def show(result: Translation, style: str, separator: str = "\n") -> tuple[str, str, bool]:
    """The output for a translation, a warning, and whether it was accepted."""
    accepted = result.status != "rejected"
    if style == "jsonl":
        return console.json_line(result.record()), "", accepted
    output = separator.join((result.text, *result.alternatives))
    if style == "tree" and accepted:
        trees = result.derivations or ((result.parse.tree,) if result.parse and result.parse.tree else ())
        output = "\n\n".join((*map(draw, trees), output))
    return (
        output,
        f"{result.status}: {result.reason}" if result.reason and result.source.strip() else "",
        accepted,
    )
