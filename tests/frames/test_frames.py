import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from interlingua import Frame, InterlinguaError, Name, limits
from interlingua.frames import notation
from interlingua.frames.frame import dumps

VALUES = (
    st.sampled_from(["rain", "day_after_tomorrow"])
    | st.integers(-(10**9), 10**9)
    | st.sampled_from([0.5, -12.25])
    | st.text(st.characters(categories=["L", "P"]), min_size=1, max_size=8).map(lambda text: Name("X" + text))
)
FRAMES = st.recursive(
    VALUES.map(Frame),
    lambda parts: st.builds(
        Frame, VALUES, st.lists(st.tuples(st.sampled_from(["a", "b"]), parts), max_size=3).map(tuple)
    ),
)


@given(FRAMES)
def test_text_and_json_read_back(frame):
    forms = (dumps(frame), dumps(frame, indent=True), json.dumps(notation.to_json(frame)))
    assert [notation.loads(text) for text in forms] == [frame] * 3


def test_a_frame_nested_past_the_limit_is_refused():
    depth = limits.FRAME_DEPTH * 40
    for text in ("{a b=" * depth + "c" + "}" * depth, '{"concept":"a","components":[["b",' * depth):
        with pytest.raises(InterlinguaError):
            notation.loads(text)


@pytest.mark.parametrize(
    ("frame", "message"),
    [
        ("{verify condition=rian}", 'no concept "rian"; did you mean "rain"'),
        ("{verify conditon=rain}", 'no key "conditon"; did you mean "condition"'),
        ("{verify condition=tomorrow}", '"condition" takes a value of type condition'),
    ],
)
def test_the_ontology_checks_a_frame_before_it_is_said(weather, frame, message):
    with pytest.raises(InterlinguaError, match=message):
        weather.generate(notation.loads(frame), "en")


def test_two_wordings_give_one_view_and_two_requests_do_not(weather):
    def view(text):
        return weather.parse(text, "en").pairs

    assert view("Will it rain in Oslo at 5 pm?") == view("at five in the afternoon, is rain expected in oslo")
    assert view("Is Oslo colder than Rome?") != view("Is Rome colder than Oslo?")
