"""The `interlingua` command, which finds its subcommands and turns errors into messages."""

import gc
import os
import sys
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from interlingua._version import __version__
from interlingua.errors import InterlinguaError, suggest
from interlingua.storage.outputs import one_command

if TYPE_CHECKING:
    from importlib.metadata import EntryPoint

_FOLDER = Path(__file__).with_name("commands")
# Any other command, such as another package's, is listed last.
_TASKS = {
    "Make a domain": ("learn", "import", "new"),
    "Add a language": ("elicit", "induce"),
    "Understand and translate": ("parse", "translate", "generate", "stream", "serve", "tutor"),
    "Find faults": ("check", "evaluate", "coverage", "regress", "sample"),
    "Improve a grammar": ("add-word", "approve", "train", "subcorpus"),
    "Use it elsewhere": ("export", "speech-model"),
}


def _built_in() -> list[str]:
    return [path.stem.replace("_", "-") for path in _FOLDER.glob("[a-z]*.py")]


def _plugged_in() -> dict[str, "EntryPoint"]:
    from importlib.metadata import entry_points

    return {entry.name: entry for entry in entry_points(group="interlingua.commands")}


class _Commands(click.Group):
    """Imports a command only when it is used."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return sorted({*_built_in(), *_plugged_in()})

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        command: click.Command | None = None
        if cmd_name in _built_in():
            command = import_module(f"interlingua.cli.commands.{cmd_name.replace('-', '_')}").command
        elif entry := _plugged_in().get(cmd_name):
            command = entry.load()
        elif not ctx.resilient_parsing:
            ctx.fail(f'there is no command "{cmd_name}"{suggest(cmd_name, self.list_commands(ctx))}')
        if command is not None:
            command.name = cmd_name
        return command

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        commands = {name: command for name in self.list_commands(ctx) if (command := self.get_command(ctx, name))}
        others = sorted(commands.keys() - {name for names in _TASKS.values() for name in names})
        width = max(map(len, commands))
        for task, names in (*_TASKS.items(), ("Other commands", others)):
            if rows := [
                (name.ljust(width), commands[name].get_short_help_str(200)) for name in names if name in commands
            ]:
                with formatter.section(task):
                    formatter.write_dl(rows)

    def invoke(self, ctx: click.Context) -> Any:
        try:
            try:
                with one_command():
                    return super().invoke(ctx)
            finally:
                sys.stdout.flush()
        except InterlinguaError as error:
            click.echo(str(error) if error.place else f"error: {error}", err=True)
            ctx.exit(2)
        except KeyboardInterrupt:
            click.echo("interrupted", err=True)
            ctx.exit(130)
        except BrokenPipeError:
            _drop_output()
            ctx.exit(141)
        except OSError as error:
            click.echo(f"error: {error.filename or 'output'}: {error.strerror or error}", err=True)
            _drop_output()
            ctx.exit(2)
        except MemoryError:
            click.echo("error: out of memory", err=True)
            ctx.exit(2)


def _drop_output() -> None:
    """Python flushes standard output as it exits, which would fail again."""
    if sys.stdout is sys.__stdout__:
        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100})
@click.version_option(__version__, prog_name="interlingua")
def cli() -> None:
    """Parse sentences into meaning frames, say them in any language, and induce new grammars.

    \b
    Example:
      interlingua translate --domain weather --from en --to zh "Will it rain tomorrow?"

    \b
    Shell completion (or zsh_source, fish_source):
      eval "$(_INTERLINGUA_COMPLETE=bash_source interlingua)"
    """


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(encoding="utf-8", errors="replace")
    # Charts and grammars are many small objects that live long or die by reference count.
    gc.set_threshold(200_000, 20, 100)
    try:
        cli(prog_name="interlingua")
    finally:
        # The last collection would only walk what the system is about to take back.
        gc.freeze()
