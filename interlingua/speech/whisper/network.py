"""Whisper's layers, on PyTorch.

The ready-made decoders encode 30 seconds however short the sound, and copy that encoding for each hypothesis. Here
the window fits the sound, and the hypotheses are branches of one tree that shares all it can.
"""

import json
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np
import torch
from numpy.typing import NDArray
from safetensors import SafetensorError, safe_open
from torch.nn import functional

from interlingua.errors import FileError, Place
from interlingua.speech.whisper.files import CONFIG, WEIGHTS

Tensor = Any
# The keys and the values that each layer of the decoder has of a recording.
Sound = list[list[Tensor]]
_EMBEDDING = "decoder.embed_tokens.weight"


class Network:
    def __init__(self, folder: Path) -> None:
        # bfloat16 halves the memory and is several times as fast, but only on a processor that has it.
        self.dtype = torch.bfloat16 if _has_bfloat16() else torch.float32
        file = CONFIG
        try:
            config = json.loads((folder / CONFIG).read_bytes())
            self.bands, self.positions = int(config["num_mel_bins"]), int(config["max_target_positions"])
            self.heads = int(config["decoder_attention_heads"])
            self.encoders = [f"encoder.layers.{number}." for number in range(config["encoder_layers"])]
            self.decoders = [f"decoder.layers.{number}." for number in range(config["decoder_layers"])]
            self.suppressed = [int(token) for token in config.get("suppress_tokens") or ()]
            file = WEIGHTS
            self.weights = self._read(folder / WEIGHTS)
            self.vocabulary = len(self.weights[_EMBEDDING])
            # One step shows whether the weights and the configuration belong together.
            Decoding(self, self.listen(np.zeros((self.bands, 2), np.float32)), 1).begin([0])
        except (OSError, ValueError, KeyError, TypeError, AttributeError, RuntimeError, SafetensorError):
            raise FileError(
                "the file is damaged, or is not of a Whisper model; delete it to have it downloaded again",
                Place(str(folder / file)),
            ) from None

    def _read(self, path: Path) -> dict[str, Tensor]:
        with safe_open(path, "pt") as file:
            names = list(file.keys())
        weights = {}
        for name in names:
            # The file is mapped anew for each tensor, so that it is never in memory beside its copy.
            with safe_open(path, "pt") as file:
                dtype = torch.float32 if "layer_norm" in name or "positions" in name else self.dtype
                weights[name.removeprefix("model.")] = file.get_tensor(name).to(dtype, copy=True)
        return weights

    def listen(self, spectrum: NDArray[np.float32]) -> Sound:
        with torch.inference_mode():
            states = self._encode(spectrum)
            return [
                [each.contiguous() for each in self.memory(states, layer + "encoder_attn")] for layer in self.decoders
            ]

    def _encode(self, spectrum: NDArray[np.float32]) -> Tensor:
        states = torch.from_numpy(spectrum).to(self.dtype)
        for name, stride in (("encoder.conv1", 1), ("encoder.conv2", 2)):
            weight, bias = self.weights[name + ".weight"], self.weights[name + ".bias"]
            states = functional.gelu(functional.conv1d(states, weight, bias, stride, padding=1))
        states = states.T.contiguous().float() + self.weights["encoder.embed_positions.weight"][: states.shape[1]]
        for layer in self.encoders:
            normal = self.norm(states, layer + "self_attn_layer_norm")
            states += self.attend(normal, layer + "self_attn", *self.memory(normal, layer + "self_attn"))
            states += self.feed_forward(states, layer)
        return self.norm(states, "encoder.layer_norm")

    def norm(self, states: Tensor, name: str) -> Tensor:
        weight, bias = self.weights[name + ".weight"], self.weights[name + ".bias"]
        return functional.layer_norm(states, weight.shape, weight, bias).to(self.dtype)

    def memory(self, states: Tensor, name: str) -> tuple[Tensor, Tensor]:
        """The keys and the values that attention looks at."""
        return self._split(self._linear(states, name + ".k_proj")), self._split(self._linear(states, name + ".v_proj"))

    def attend(self, states: Tensor, name: str, keys: Tensor, values: Tensor, mask: Tensor = None) -> Tensor:
        queries = self._split(self._linear(states, name + ".q_proj"))
        mixed = functional.scaled_dot_product_attention(queries, keys, values, mask)
        return self._linear(mixed[0].transpose(0, 1).flatten(1), name + ".out_proj")

    def feed_forward(self, states: Tensor, layer: str) -> Tensor:
        inner = self._linear(self.norm(states, layer + "final_layer_norm"), layer + "fc1")
        return self._linear(functional.gelu(inner), layer + "fc2")

    def _linear(self, states: Tensor, name: str) -> Tensor:
        return functional.linear(states, self.weights[name + ".weight"], self.weights.get(name + ".bias"))

    def _split(self, states: Tensor) -> Tensor:
        return states.unflatten(1, (self.heads, -1)).transpose(0, 1)[None]


class Decoding:
    """The decoder at work on one recording. Each token has a place in one cache, and sees only its ancestors there."""

    def __init__(self, network: Network, sound: Sound, room: int) -> None:
        self._network, self._sound = network, sound
        shape = (len(network.decoders), 2, 1, network.heads, room, sound[0][0].shape[-1])
        self._cache = torch.empty(shape, dtype=network.dtype)
        # For each hypothesis, the places of its tokens.
        self._seen = torch.zeros((0, 0), dtype=torch.bool)

    def begin(self, tokens: Sequence[int], last: int = 1) -> NDArray[np.float32]:
        """The log probabilities of what follows each of the last tokens."""
        seen = torch.ones((len(tokens), len(tokens)), dtype=torch.bool).tril()
        self._seen = seen[-1:]
        return self._run(tokens, seen, last)

    def step(self, parents: Sequence[int], tokens: Sequence[int]) -> NDArray[np.float32]:
        """Add a token to each of these hypotheses of the last step, and give the log probabilities of the next."""
        self._seen = torch.cat([self._seen[list(parents)], torch.eye(len(tokens), dtype=torch.bool)], 1)
        return self._run(tokens, self._seen, len(tokens))

    def _run(self, tokens: Sequence[int], seen: Tensor, last: int) -> NDArray[np.float32]:
        network, used = self._network, seen.shape[1]
        weights = network.weights
        with torch.inference_mode():
            states = weights[_EMBEDDING][list(tokens)].float()
            states += weights["decoder.embed_positions.weight"][seen.sum(1) - 1]
            for layer, cache, sound in zip(network.decoders, self._cache[..., :used, :], self._sound, strict=True):
                normal = network.norm(states, layer + "self_attn_layer_norm")
                cache[..., -len(tokens) :, :] = torch.stack(network.memory(normal, layer + "self_attn"))
                states += network.attend(normal, layer + "self_attn", cache[0], cache[1], seen)
                normal = network.norm(states, layer + "encoder_attn_layer_norm")
                states += network.attend(normal, layer + "encoder_attn", *sound)
                states += network.feed_forward(states, layer)
            logits = functional.linear(network.norm(states[-last:], "decoder.layer_norm"), weights[_EMBEDDING])
            return np.asarray(logits.float().log_softmax(1).numpy())


def _has_bfloat16() -> bool:
    capabilities = torch.cpu.get_capabilities() if hasattr(torch.cpu, "get_capabilities") else {}
    return bool(capabilities.get("avx512_bf16") or capabilities.get("amx_bf16"))
