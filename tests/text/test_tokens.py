from hypothesis import given, settings
from hypothesis import strategies as st

from interlingua.text.tokens import tokenize


@settings(max_examples=200, derandomize=True, deadline=None)
@given(st.text("aB 0,'.?!-", max_size=8))
def test_plain_text_has_the_tokens_that_it_has_beside_an_accent(text):
    beside = [(word, start - 2, end - 2) for word, start, end in tokenize(f"é {text}")[1:]]
    assert tokenize(text) == beside
