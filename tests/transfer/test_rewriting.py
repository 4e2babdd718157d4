import pytest

from interlingua.errors import NotationError
from interlingua.frames import notation as frames
from interlingua.frames import ontology_notation
from interlingua.transfer import notation

ONTOLOGY = ontology_notation.loads("""%version 1
%root act
type act = order ask { item: food [many], side: food, polite: flag }
type food { count: number, size: size, with: food }
type drink < food = tea coffee
type cake < food = bun scone
type size = small large
type flag = yes
""")


def rewritten(rules, frame):
    return notation.loads(f"%version 1\n{rules}\n", ONTOLOGY).apply(frames.loads(frame))


@pytest.mark.parametrize(
    ("rules", "before", "after"),
    [
        pytest.param("tea => coffee", "{order item={tea count=2}}", "{order item={coffee count=2}}", id="keeps parts"),
        pytest.param("{_ size=small} => {_}", "{order item={tea size=small}}", "{order item=tea}", id="removes"),
        pytest.param("{order item} += {_ polite=yes}", "{order item=tea}", "{order item=tea polite=yes}", id="adds"),
        pytest.param(
            "{order item={_ size=small}} => {order item={_}}",
            "{order item={tea count=2 size=small}}",
            "{order item={tea count=2}}",
            id="removes from a part",
        ),
        pytest.param("<drink> => bun", "{order item=tea side=scone}", "{order item=bun side=scone}", id="type"),
        pytest.param("tea|bun => scone", "{order item=bun side=coffee}", "{order item=scone side=coffee}", id="either"),
        pytest.param(
            "{order side=?x} => {order item=?x}",
            "{order side={bun count=3}}",
            "{order item={bun count=3}}",
            id="a variable carries its parts",
        ),
        pytest.param(
            "{order item={?x with=?y}} => {order item=?x side=?y}",
            "{order item={tea count=2 with=bun}}",
            "{order item={tea count=2} side=bun}",
            id="a variable stands for the rest of its frame",
        ),
        pytest.param(
            "{order item={_ size=large}} => {ask item}",
            "{order item={tea size=large}}",
            "{ask item={tea size=large}}",
            id="a bare key keeps all that matched",
        ),
        pytest.param(
            "{_ item=?x side=?x} => {_ item=?x}",
            "{order item=tea side=tea}",
            "{order item=tea}",
            id="a variable twice needs one value",
        ),
        pytest.param(
            "{_ count=?n>12} => {_ count=?n / 12 size=large}",
            "{order item={bun count=25} side={tea count=12}}",
            "{order item={bun count=2 size=large} side={tea count=12}}",
            id="compares and computes",
        ),
        pytest.param(
            "{_ item=tea} => {_ item=coffee}",
            "{order item={tea count=1} item={tea count=2}}",
            "{order item={coffee count=1} item={coffee count=2}}",
            id="once for each match",
        ),
        pytest.param(
            "{order ..size=large} => {ask}",
            "{order item={tea with={bun size=large}}}",
            "{ask item={tea with={bun size=large}}}",
            id="a deep test replaces nothing",
        ),
        pytest.param("tea => coffee\ncoffee => bun", "{order item=tea}", "{order item=bun}", id="feeds later rules"),
        pytest.param("coffee => bun\ntea => coffee", "{order item=tea}", "{order item=coffee}", id="but not earlier"),
        pytest.param(
            "{order item=coffee} => {ask item}\ntea => coffee",
            "{order item=tea}",
            "{ask item=coffee}",
            id="inner first",
        ),
        pytest.param(
            "{_ count=?n} => {_ count=?n + 1}", "{order item={tea count=1}}", "{order item={tea count=2}}", id="ends"
        ),
    ],
)
def test_rule_rewrites(rules, before, after):
    assert rewritten(rules, before) == frames.loads(after)


@pytest.mark.parametrize(
    "rule",
    [
        "{order !item} => {ask}",
        "{order !item=tea} => {ask}",
        "{order !..count} => {ask}",
        "{_ item=?x side=?x} => {ask}",
        "{_ count=?n<2} => {_}",
        "{_ count=?n} => {_ count=?n / 0}",
    ],
)
def test_rule_that_does_not_apply_changes_nothing(rule):
    frame = "{order item={tea count=2} side=bun}"
    assert rewritten(rule, frame) == frames.loads(frame)


@pytest.mark.parametrize(
    ("rule", "message"),
    [
        ("tee => coffee", 'no concept "tee"'),
        ("{order itme} => {ask}", 'no key "itme"'),
        ("<drinks> => bun", 'no type "drinks"'),
        ("{order} => {order item=?x}", r"does not bind \?x"),
        ("{order !item=?x} => {order side=?x}", r"does not bind \?x"),
        ("{order} => {order item}", "needs a value"),
        ("tea => bun|scone", "one value"),
        ("{order} => {order !item}", "only the left side"),
        ("{_ count=?n + 1} => {_}", "only compare"),
    ],
)
def test_faulty_rule_is_refused_with_its_line(rule, message):
    with pytest.raises(NotationError, match=message) as caught:
        rewritten(rule, "order")
    assert caught.value.place.line == 2
