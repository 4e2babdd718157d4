"""Reading a domain's folder: `*.pairs` beside the manifest, and `*.trees` in each language's folder."""

from pathlib import Path

from interlingua.errors import FileError, InterlinguaError, NotationError, Place
from interlingua.files.notation import Node, Word, arguments, read_notation
from interlingua.storage.cache import cached, fingerprint
from interlingua.transfer.synchronous.checking import check
from interlingua.transfer.synchronous.language import Language, Lexeme
from interlingua.transfer.synchronous.lexicon import Lexicon
from interlingua.transfer.synchronous.notation import NOTATION
from interlingua.transfer.synchronous.selection import Index, build_index
from interlingua.transfer.synchronous.storing import dumps
from interlingua.transfer.synchronous.translator import TreeTranslator

ENGINES = ("tag", "tfg")


def load(folder: Path, engine: str) -> TreeTranslator:
    """The translator of a domain, whose files are checked in full whenever one has changed."""
    if engine not in ENGINES:
        raise InterlinguaError(f'tree pairs run on the engine "tag" or "tfg", not "{engine}"')
    sources: dict[str, str] = {}
    statements = _read(folder, "pairs", sources)
    bits: dict[str, int] = {}
    languages = []
    for code in _codes(statements, folder):
        languages.append(Language(str(code), _read(folder / code, "trees", sources), bits))
        if not languages[-1].utterances:
            raise code.error(f'no "utterance" statement in {folder / code} says what a sentence is')
    lexicon = Lexicon(languages[0], languages[1], statements)

    def build() -> list[tuple[Index, dict[str, str]]]:
        check(lexicon, furcating=engine == "tfg")
        return [(build_index(language), _stored(language)) for language in languages]

    modules = [fingerprint(f"{__package__}.{module}") for module in ("checking", "compiling", "selection", "storing")]
    built = cached("tree-pairs", (engine, *modules, *sources, *sources.values()), build)
    for language, (_, stored) in zip(languages, built, strict=True):
        language.stored = stored
    return TreeTranslator(lexicon, [index for index, _ in built], furcating=engine == "tfg")


def _stored(language: Language) -> dict[str, str]:
    return {name: dumps(language.members(Lexeme(word))) for name, (word, _) in language.families.items()}


def _read(folder: Path, suffix: str, sources: dict[str, str]) -> list[Node]:
    paths = sorted(path for path in folder.glob(f"*.{suffix}") if not path.name.startswith("."))
    if not paths:
        raise FileError(f"there is no .{suffix} file here", Place(str(folder)))
    own: dict[str, str] = {}
    statements: list[Node] = []
    for path in paths:
        if (identity := str(path.resolve())) not in own:
            own[identity] = read_notation(path)
            statements += NOTATION.statements(own[identity], str(path), own)
    sources.update(own)
    return statements


def _codes(statements: list[Node], folder: Path) -> list[Word]:
    directives = [node for node in statements if node.data == "directive" and node.children[0] == "%languages"]
    if not directives:
        raise NotationError('no .pairs file names its sides, as in "%languages en fr"', Place(str(folder)))
    codes = arguments(directives[0], "NAME")
    for directive in directives:
        if len(codes) != 2 or codes[0] == codes[1] or arguments(directive, "NAME") != codes:
            raise directive.children[0].error("%languages takes two different languages, the same in every file")
    return codes
