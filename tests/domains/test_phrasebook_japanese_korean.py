"""The phrasebook's Japanese and Korean. The sentences are model-written."""

import re
from random import Random

import pytest

import interlingua

PHRASEBOOK = interlingua.load("phrasebook")


def meaning(text, lang):
    parse = PHRASEBOOK.parse(text, lang)
    assert parse.status == "full", parse.reason
    return parse.pairs


def said(text, lang):
    translation = PHRASEBOOK.translate(text, "en", lang)
    assert translation.status == "full"
    return translation.text


@pytest.mark.parametrize("lang", ["ja", "ko"])
def test_every_concept_has_a_word(lang):
    ontology, lexicon = PHRASEBOOK.ontology, PHRASEBOOK.generator(lang).rules.lexicon
    kinds = ("thing", "quality", "predicate", "formula", "manner", "measure", "moment", "bound", "edge", "link")
    assert [concept for concept in ontology.members(kinds) if not lexicon.words(concept)] == []


def test_every_japanese_word_has_a_reading():
    generator = PHRASEBOOK.generator("ja")
    readings = re.compile(
        "|".join(map(re.escape, sorted(generator.style.romanisation.readings, key=len, reverse=True)))
    )
    lexemes = (lexeme for group in generator.rules.lexicon.entries.values() for lexeme in group)
    forms = {form for lexeme in lexemes if not lexeme.understood_only for form in (lexeme.base, *lexeme.forms.values())}
    assert sorted(form for form in forms if re.search("[一-龥]", readings.sub("", form))) == []


@pytest.mark.parametrize(
    ("english", "japanese", "korean"),
    [
        ("Take two tablets a day.", "1日2錠飲んでください。", "하루에 두 알 복용하세요."),
        ("Can I take this with alcohol?", "これをお酒と一緒に飲めますか？", "이걸 술과 함께 복용할 수 있어요?"),
        ("We'd like two tickets.", "切符を2枚お願いします。", "표 두 장 주세요."),
        ("I'm allergic to shellfish.", "甲殻類や貝類のアレルギーがあります。", "갑각류와 조개류 알레르기가 있어요."),
        ("I haven't paid yet.", "まだ払っていません。", "아직 내지 않았어요."),
        ("I have never been to Japan.", "日本に行ったことがありません。", "일본에 가 본 적이 없어요."),
        ("I think it's broken.", "壊れていると思います。", "고장 난 것 같아요."),
        ("It may contain nuts.", "ナッツが入っているかもしれません。", "견과류가 들어 있을지도 몰라요."),
        ("It's cheap, but it's too small.", "安いですが、小さすぎます。", "싸지만 너무 작아요."),
        ("Go straight and turn left.", "まっすぐ行って、左に曲がってください。", "똑바로 가서 왼쪽으로 도세요."),
        ("You should rest.", "休んだほうがいいです。", "쉬는 게 좋겠어요."),
        ("It takes about ten minutes.", "10分くらいかかります。", "10분 정도 걸려요."),
        ("I was bitten by a bee.", "ハチに刺されました。", "벌에 쏘였어요."),
        ("Which floor is my room on?", "私の部屋は何階にありますか？", "제 방이 몇 층에 있어요?"),
    ],
)
def test_what_is_said(english, japanese, korean):
    assert (said(english, "ja"), said(english, "ko")) == (japanese, korean)


@pytest.mark.parametrize(
    ("lang", "text", "english"),
    [
        ("ja", "一日二錠飲んでください", "Take two tablets a day."),
        ("ja", "一日三回飲んでください", "Take it three times a day."),
        ("ja", "これをお酒と一緒に飲んでもいいですか？", "Can I take this with alcohol?"),
        ("ja", "魚にします", "I'd like fish."),
        ("ja", "お水をいただけますか？", "I'd like water."),
        ("ja", "ピーナッツは入っていません。", "It doesn't contain peanuts."),
        ("ja", "ごまのアレルギーがあります。", "I'm allergic to sesame."),
        ("ja", "今日は木曜日です。", "Today is Thursday."),
        ("ja", "もう痛くない。", "It doesn't hurt anymore."),
        ("ja", "まだ注文していません。", "I haven't ordered yet."),
        ("ja", "何時に閉まるの？", "What time does it close?"),
        ("ko", "땅콩이 들어 있어요", "It contains peanuts."),
        ("ko", "땅콩은 안 들어 있어요.", "It doesn't contain peanuts."),
        ("ko", "네", "Yes."),
        ("ko", "계산해 주세요", "The bill, please."),
        ("ko", "생선으로 할게요.", "I'd like fish."),
        ("ko", "물 좀 주시겠어요?", "I'd like water."),
        ("ko", "하루에 두 알 드세요.", "Take two tablets a day."),
        ("ko", "참깨 알레르기가 있어요.", "I'm allergic to sesame."),
        ("ko", "오늘은 목요일이에요.", "Today is Thursday."),
        ("ko", "싸지만 너무 작아요.", "It's cheap, but it's too small."),
        ("ko", "커피 마시고 싶어.", "I want to drink coffee."),
    ],
)
def test_what_is_understood(lang, text, english):
    assert meaning(text, lang) == meaning(english, "en")


@pytest.mark.parametrize(
    ("english", "lang", "right", "wrong"),
    [
        ("Where can I buy a ticket?", "ja", "どこで", "どこに"),
        ("I'm taking the bus.", "ja", "バスに", "バスを"),
        ("I need a towel.", "ja", "タオルが", "タオルを"),
        ("I don't eat meat.", "ja", "肉を", "肉が"),
        ("The bank is here.", "ko", "여기에 있", "여기에서 있"),
        ("I didn't reserve.", "ko", "예약 안", "안 예약"),
    ],
)
def test_a_learners_mistake_is_no_variant(english, lang, right, wrong):
    """Each wording is a path through the generator's choices, those that are only understood included."""
    generator, frame = PHRASEBOOK.generator(lang), PHRASEBOOK.parse(english, "en").frame
    random = Random(0)
    structure = generator.prepare(frame)
    texts = {
        generator.realise(structure, lambda choice: random.randrange(len(choice.options))).text for _ in range(150)
    }
    assert any(right in text for text in texts)
    assert [text for text in texts if wrong in text] == []


def test_a_dose_is_romanised_with_its_counters():
    assert said("Take one tablet once a day.", "ja-Latn").startswith("ichinichi ikkai ichijō")
