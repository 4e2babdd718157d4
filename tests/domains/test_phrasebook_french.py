import pytest

import interlingua


@pytest.fixture(scope="module")
def phrasebook():
    return interlingua.load("phrasebook")


@pytest.mark.parametrize(
    ("english", "french"),
    [
        # Each word is itself, and a preposition is said again after "et".
        ("I'm allergic to almonds.", "Je suis allergique aux amandes."),
        ("I'm allergic to shellfish and eggs.", "Je suis allergique aux fruits de mer et aux œufs."),
        ("I need a towel and soap.", "J'ai besoin d'une serviette et de savon."),
        ("Can I pay by debit card?", "Puis-je payer par carte de débit ?"),
        ("When does the night bus leave?", "Quand part le bus de nuit ?"),
        ("Can I take this with alcohol?", "Puis-je prendre ça avec de l'alcool ?"),
        # The verb agrees with a plural subject, and with no other.
        ("Where are my keys?", "Où sont mes clés ?"),
        ("Where is my key?", "Où est ma clé ?"),
        # The second half of the negation tells the aspect.
        ("I don't smoke anymore.", "Je ne fume plus."),
        ("I never eat meat.", "Je ne mange jamais de viande."),
        ("I haven't paid yet.", "Je n'ai pas encore payé."),
        # Doses, amounts and times.
        ("Take one tablet twice a day.", "Prenez un comprimé deux fois par jour."),
        ("It takes about ten minutes.", "Ça prend environ dix minutes."),
        ("I'd like to stay one more night.", "Je voudrais rester une nuit de plus."),
        ("I'm leaving next Friday.", "Je pars vendredi prochain."),
        ("Today is Thursday.", "Aujourd'hui, c'est jeudi."),
        # Pronouns precede a finite verb and follow a command.
        ("I don't know her.", "Je ne la connais pas."),
        ("Please take us to the hospital.", "Emmenez-nous à l'hôpital, s'il vous plaît."),
        ("At which stop do I have to get off?", "À quel arrêt dois-je descendre ?"),
        ("I have a ticket, but I lost it.", "J'ai un billet, mais je l'ai perdu."),
    ],
)
def test_sentence_is_translated_and_read_back(phrasebook, english, french):
    translation = phrasebook.translate(english, "en", "fr")
    assert (translation.status, translation.text) == ("full", french)
    assert phrasebook.parse(french, "fr").pairs == translation.parse.pairs


@pytest.mark.parametrize(
    ("french", "english"),
    [
        ("On ne prend pas la carte.", "We don't accept cards."),
        ("J'ai réservé au nom de Wilson.", "I have a reservation under the name Wilson."),
        ("Est-ce qu'il vous reste une chambre double pour ce soir ?", "Do you still have a double room for tonight?"),
        ("Pour deux nuits, s'il vous plaît.", "For two nights, please."),
        ("À l'aéroport, s'il vous plaît.", "Please take me to the airport."),
        ("Je mange pas de porc.", "I don't eat pork."),
        ("Tu parles anglais ?", "Do you speak English?"),
        ("Je suis fatiguée.", "I'm tired."),
        ("Je ne peux pas venir parce que je suis malade.", "I can't come because I'm sick."),
        ("Il y a des cacahuètes dans ce plat ?", "Does this dish contain peanuts?"),
    ],
)
def test_what_people_say_is_read_as_meant(phrasebook, french, english):
    read, meant = phrasebook.parse(french, "fr"), phrasebook.parse(english, "en")
    assert (read.status, read.pairs) == ("full", meant.pairs)
