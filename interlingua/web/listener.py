"""Recognise the server's recordings in another process, so that text requests never wait for a recogniser.

The two speak in lines of JSON, and the bytes of a recording follow its line. The child ends when its input does.
"""

import json
import os
import signal
import subprocess
import sys
import threading
from contextlib import suppress
from functools import cache
from typing import IO, Any

from starlette.exceptions import HTTPException

from interlingua import limits
from interlingua.domain.domain import Domain, load
from interlingua.errors import FileError, InterlinguaError, Place
from interlingua.parsing.situation import read_situation
from interlingua.speech.nbest import Hypothesis
from interlingua.speech.recognition import Name, recogniser

_RECORDING = Place("<recording>")


class Listener:
    """The child is started for the first recording, and again if it has died. `name` chooses its recogniser."""

    def __init__(self, name: str | None = None) -> None:
        if name is not None:
            Name.read(name)
        self._name = name
        self._child: subprocess.Popen[bytes] | None = None
        self._turn = threading.Lock()
        # A waiting recording holds one of the threads that text requests also need.
        self._places = threading.BoundedSemaphore(limits.WAITING_RECORDINGS)

    def hear(
        self, domain: Domain, lang: str, recording: bytes, situation: dict[str, Any], *, verbatim: bool
    ) -> list[Hypothesis]:
        if not self._places.acquire(blocking=False):
            raise HTTPException(503, "too many recordings are waiting; try again", {"Retry-After": "5"})
        request: dict[str, Any] = {"folder": str(domain.manifest.folder.resolve()), "lang": lang, "name": self._name}
        request |= {"situation": situation, "verbatim": verbatim, "size": len(recording)}
        try:
            with self._turn:
                answer = self._ask(json.dumps(request).encode() + b"\n" + recording)
        finally:
            self._places.release()
        if "error" in answer:
            raise HTTPException(answer["status"], answer["error"])
        return [Hypothesis(*each) for each in answer["hypotheses"]]

    def _ask(self, message: bytes) -> Any:
        if self._child is None or self._child.poll() is not None:
            # With -P, no file of the current folder is taken for a module.
            command = [sys.executable, "-P", "-m", __name__]
            self._child = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        child = self._child
        assert child.stdin is not None and child.stdout is not None
        with suppress(OSError, ValueError):
            child.stdin.write(message)
            child.stdin.flush()
            return json.loads(child.stdout.readline())
        child.kill()
        child.wait()
        raise HTTPException(503, "the recogniser stopped, perhaps for lack of memory; try again")


_domain = cache(load)


def _answer(request: dict[str, Any], recording: bytes) -> dict[str, Any]:
    from interlingua.speech.recordings import decode_audio

    status = 400
    try:
        audio = decode_audio(recording, _RECORDING)
        status = 503
        domain = _domain(request["folder"])
        listener = recogniser(domain, request["lang"], name=request["name"])
        status = 400
        situation = read_situation(**request["situation"], ontology=None, checked=False)
        return {"hypotheses": listener.hear(audio, situation=situation, verbatim=request["verbatim"])}
    except InterlinguaError as error:
        if status == 400 or not (error.place or isinstance(error, FileError)):
            return {"status": status, "error": error.message}
        # Where the server's files lie is for its owner to know, not its clients.
        print(error, file=sys.stderr, flush=True)
        return {"status": status, "error": "the recogniser cannot be loaded; the server's console says why"}


def _serve(requests: IO[bytes], answers: IO[bytes]) -> None:
    while line := requests.readline():
        request = json.loads(line)
        answers.write(json.dumps(_answer(request, requests.read(request["size"]))).encode() + b"\n")


if __name__ == "__main__":
    # Ctrl-C reaches both processes, and needs no traceback from this one.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    # Whatever a library prints must not be taken for an answer.
    with os.fdopen(os.dup(1), "wb", buffering=0) as pipe, suppress(BrokenPipeError):
        os.dup2(2, 1)
        _serve(sys.stdin.buffer, pipe)
