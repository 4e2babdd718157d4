import pytest

import interlingua
from interlingua.tutor.judging import Marking


@pytest.fixture(scope="module")
def phrasebook():
    return interlingua.load("phrasebook")


@pytest.mark.parametrize(
    ("english", "spanish"),
    [
        ("Thank you.", "Gracias."),
        ("Good luck!", "¡Buena suerte!"),
        # Gender and number agree, and "agua" takes "el" while staying feminine.
        ("The room is small.", "La habitación es pequeña."),
        ("These shoes are expensive.", "Estos zapatos son caros."),
        ("The water is cold.", "El agua está fría."),
        ("I need 21 towels.", "Necesito veintiuna toallas."),
        # Ser, estar, hay and tener.
        ("She is a doctor.", "Ella es médica."),
        ("We are tired.", "Estamos cansados."),
        ("Where is the bank?", "¿Dónde está el banco?"),
        ("Where is the concert?", "¿Dónde es el concierto?"),
        ("There is no soap.", "No hay jabón."),
        ("I'm very hungry.", "Tengo mucha hambre."),
        # Gustar and doler agree with the thing.
        ("I like dogs.", "Me gustan los perros."),
        ("My head hurts.", "Me duele la cabeza."),
        # Pronouns precede a finite verb and join an infinitive or a command.
        ("I broke my arm.", "Me he roto el brazo."),
        ("Can we sit here?", "¿Podemos sentarnos aquí?"),
        ("Can I try it on?", "¿Puedo probármelo?"),
        ("Please wake me up at seven.", "Despiérteme a las siete, por favor."),
        ("Please don't touch me.", "No me toque, por favor."),
        # The personal "a", contractions and apocope.
        ("I'm looking for my daughter.", "Busco a mi hija."),
        ("It's next to the museum.", "Está al lado del museo."),
        ("Where is the first train?", "¿Dónde está el primer tren?"),
        ("I need a good hotel.", "Necesito un buen hotel."),
        # Prices and times.
        ("It costs 20 euros.", "Cuesta 20 euros."),
        ("It's one o'clock.", "Es la una."),
        ("It's half past three.", "Son las tres y media."),
        # The verb is the same in both tenses, so the time tells which.
        ("We arrived yesterday.", "Ayer llegamos."),
        ("We arrive tomorrow.", "Llegamos mañana."),
        # Each word is itself, and a preposition is said again after "y".
        ("I'm allergic to ibuprofen.", "Soy alérgico al ibuprofeno."),
        ("I'm allergic to shellfish and almonds.", "Soy alérgico al marisco y a las almendras."),
        ("When does the night bus leave?", "¿Cuándo sale el autobús nocturno?"),
        ("Where are my keys?", "¿Dónde están mis llaves?"),
        # A time may open a statement.
        ("Today is Thursday.", "Hoy es jueves."),
        ("There is no fish today.", "Hoy no hay pescado."),
        # Aspect stands before the verb, and "nunca" needs no "no".
        ("I don't smoke anymore.", "Ya no fumo."),
        ("I never eat meat.", "Nunca como carne."),
        ("I just arrived.", "Acabo de llegar."),
        # Doses and amounts.
        ("Take one tablet twice a day.", "Tome una pastilla dos veces al día."),
        ("I have a high fever.", "Tengo fiebre alta."),
        ("It costs about 20 euros.", "Cuesta unos 20 euros."),
        # People as objects and recipients.
        ("Please take us to the hospital.", "Llévenos al hospital, por favor."),
        ("I'll tell my wife.", "Se lo digo a mi esposa."),
        ("Can I go with you?", "¿Puedo ir con usted?"),
    ],
)
def test_sentence_is_translated_and_read_back(phrasebook, english, spanish):
    translation = phrasebook.translate(english, "en", "es")
    assert (translation.status, translation.text) == ("full", spanish)
    assert phrasebook.parse(spanish, "es").pairs == translation.parse.pairs


@pytest.mark.parametrize("english", ["No, I have a ticket.", "No, it is far. I want a taxi."])
def test_negative_reply_does_not_negate_what_follows(phrasebook, english):
    translation = phrasebook.translate(english, "en", "es")
    assert translation.status == "full"
    assert phrasebook.parse(translation.text, "es").pairs == translation.parse.pairs


@pytest.mark.parametrize(
    ("spanish", "english"),
    [
        ("No debe fumar.", "You can't smoke."),
        ("No tiene que pagar.", "You don't have to pay."),
        ("Debo pagar.", "I have to pay."),
        ("Todavía no he pagado.", "I haven't paid yet."),
        ("¿Tiene un mapa?", "Do you have a map?"),
        ("Perdí el tren.", "I missed the train."),
        ("La carta, por favor.", "The menu, please."),
        ("Al aeropuerto, por favor.", "Please take me to the airport."),
        ("Sí, tengo fiebre.", "Yes, I have a fever."),
        ("No debería beber alcohol.", "You shouldn't drink alcohol."),
        ("No puedo venir porque estoy enferma.", "I can't come because I'm sick."),
    ],
)
def test_ambiguous_words_are_read_as_meant(phrasebook, spanish, english):
    read, meant = phrasebook.parse(spanish, "es"), phrasebook.parse(english, "en")
    assert (read.status, read.pairs) == ("full", meant.pairs)


@pytest.mark.parametrize(
    ("english", "answer", "grade"),
    [
        ("Do you speak English?", "¿Hablas inglés?", "correct"),
        ("I want to rent a car.", "Yo quiero rentar un carro.", "correct"),
        ("I'm tired.", "Estoy cansada.", "correct"),
        ("I'm tired.", "Soy cansado.", "wrong-form"),
        ("The room is dirty.", "La habitación está sucio.", "wrong-form"),
        ("Where is the bank?", "¿Dónde es el banco?", "wrong-form"),
        # With no pronoun, the ending alone says who is meant.
        ("I speak Spanish.", "Habla español.", "wrong-meaning"),
        ("I need a doctor.", "Necesita un médico.", "wrong-meaning"),
        # Need not, and must not.
        ("I don't have to pay.", "No debo pagar.", "wrong-meaning"),
    ],
)
def test_answer_is_graded(phrasebook, english, answer, grade):
    assert Marking(phrasebook, "es", phrasebook.parse(english, "en").frame, answer).verdict().grade == grade
