"""The systems that ours is measured against. Each turns a sentence into a record that `scoring` reads."""

import re
from collections.abc import Callable
from tempfile import TemporaryDirectory

import pycrfsuite

System = Callable[[str], dict]

# Chinese and Japanese are tagged by the character.
_TOKEN = re.compile(r"[\u3040-\u9fff]|[^\W\u3040-\u9fff]+|\S")


def _features(words: list[str]) -> list[list[str]]:
    """A window of words, affixes and shape."""
    lower = ["<", "<", *(word.lower() for word in words), ">", ">"]
    return [
        [
            *(f"w{offset}={lower[at + offset]}" for offset in range(5)),
            *(f"p{size}={lower[at + 2][:size]}" for size in (2, 3)),
            *(f"s{size}={lower[at + 2][-size:]}" for size in (2, 3)),
            f"shape={word[0].isupper()}{word.isupper()}{word.isdigit()}",
        ]
        for at, word in enumerate(words)
    ]


def crf(training: list[dict]) -> System:
    """A tagger trained on the gold labels."""
    trainer = pycrfsuite.Trainer(params={"c1": 0.05, "c2": 0.05, "max_iterations": 60}, verbose=False)
    for row in training:
        tokens = list(_TOKEN.finditer(row["text"]))
        inside = [[slot for slot in row["slots"] if slot["start"] <= t.start() < slot["end"]] for t in tokens]
        tags = [
            "IB"[s[0]["start"] == t.start()] + s[0]["type"] if s else "O" for t, s in zip(tokens, inside, strict=True)
        ]
        trainer.append(_features([token[0] for token in tokens]), tags)
    tagger = pycrfsuite.Tagger()
    with TemporaryDirectory() as folder:
        trainer.train(f"{folder}/model")
        tagger.open(f"{folder}/model")

    def tag(text: str) -> dict:
        tokens, slots = list(_TOKEN.finditer(text)), []
        for token, label in zip(tokens, tagger.tag(_features([token[0] for token in tokens])), strict=True):
            if label[0] == "I" and slots and slots[-1]["type"] == label[1:]:
                slots[-1]["end"] = token.end()
            elif label != "O":
                slots.append({"type": label[1:], "start": token.start(), "end": token.end()})
        return {"text": text, "status": "full", "intent": "", "slots": slots}

    return tag


def svm(training: list[dict]) -> Callable[[list[str]], list[str]]:
    """A linear classifier of intents, on word and character n-grams."""
    from sklearn.feature_extraction.text import TfidfVectorizer
    from sklearn.pipeline import make_pipeline, make_union
    from sklearn.svm import LinearSVC

    words = TfidfVectorizer(ngram_range=(1, 2), token_pattern=r"\w+", sublinear_tf=True)
    letters = TfidfVectorizer(analyzer="char_wb", ngram_range=(2, 5), sublinear_tf=True)
    model = make_pipeline(make_union(words, letters), LinearSVC(random_state=0))
    model.fit([row["text"] for row in training], [row["intent"] for row in training])
    return lambda texts: list(model.predict(texts))
