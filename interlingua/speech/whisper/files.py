"""Find a model's files: in a folder, in Hugging Face's cache, or else on its hub."""

import re
import sys
from importlib.util import find_spec
from pathlib import Path

from interlingua.errors import FileError, InterlinguaError, Place

DEFAULT = "small"
CONFIG, TOKENIZER, WEIGHTS = "config.json", "tokenizer.json", "model.safetensors"

_FILES = (CONFIG, TOKENIZER, WEIGHTS)
_PACKAGES = ("torch", "safetensors", "tokenizers", "huggingface_hub")
_SIZE = re.compile(r"(?:whisper-)?((?:tiny|base|small|medium|large)[\w.-]*)")
_REPOSITORY = re.compile(r"\w[\w.-]*/\w[\w.-]*")


def require_extra() -> None:
    if missing := [name for name in _PACKAGES if not find_spec(name)]:
        raise InterlinguaError(
            f'Whisper needs the extra "whisper", and {missing[0]} is missing: install with pip install ".[whisper]"'
        )


def model_folder(name: str) -> Path:
    """`name` is a folder, a size such as "tiny", or a name on the hub. Only a model that is not here is fetched."""
    folder = Path(name).expanduser()
    size = _SIZE.fullmatch(name)
    if folder.is_dir() and (not size or (folder / CONFIG).exists()):
        if missing := [file for file in _FILES if not (folder / file).is_file()]:
            raise FileError(f"a Whisper model's folder needs {' and '.join(missing)}", Place(name))
        return folder
    if not size and not _REPOSITORY.fullmatch(name):
        raise InterlinguaError(
            f'"{name[:200]}" is not a folder, a size such as tiny, base or small, or a name such as openai/whisper-base'
        )
    repository = f"openai/whisper-{size[1]}" if size else name
    return _cached(repository) or _download(repository)


def _cached(repository: str) -> Path | None:
    from huggingface_hub import try_to_load_from_cache

    try:
        paths = [try_to_load_from_cache(repository, file) for file in _FILES]
    except (OSError, ValueError):
        return None
    return Path(str(paths[0])).parent if all(isinstance(path, str) for path in paths) else None


def _download(repository: str) -> Path:
    from huggingface_hub import constants, hf_hub_download

    where = constants.ENDPOINT.partition("://")[2]
    print(f"Downloading {repository} from {where} into {constants.HF_HUB_CACHE}, once...", file=sys.stderr, flush=True)
    try:
        paths = [hf_hub_download(repository, file) for file in _FILES]
    # The errors of the hub's HTTP client have no base class in common with its own.
    except Exception as error:
        status = getattr(getattr(error, "response", None), "status_code", None)
        cause = (
            f"there is no such public model with {', '.join(_FILES)}"
            if status in (401, 403, 404)
            else getattr(error, "strerror", None) or "the server cannot be reached, or broke off"
        )
        raise InterlinguaError(
            f"cannot download {repository} from {where}: {cause}; "
            "try again, or name a folder that has the model with --recogniser whisper:FOLDER"
        ) from None
    return Path(paths[0]).parent
