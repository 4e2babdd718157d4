from pathlib import Path

import pytest

from interlingua.home.importing import import_templates

TEMPLATES = Path(__file__).with_name("templates.yaml")


@pytest.fixture(scope="session")
def home_folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("imported") / "home"
    import_templates(folder, [str(TEMPLATES), str(TEMPLATES.with_name("vorlagen.yaml"))])
    return folder


@pytest.fixture(scope="session")
def home_lists():
    devices = {"Desk Lamp": "light", "Garage": "cover", "Siren": "siren", "Rover": "vacuum"}
    names = [{"value": name, "domain": kind} for name, kind in devices.items()]
    return {"name": names, "area": ["Kitchen", "Hall", "Küche"], "floor": []}


@pytest.fixture(scope="session")
def hassil_reads(home_lists):
    """What hassil makes of a sentence, as Home Assistant calls it."""
    import hassil

    def read(intents, text, lists=home_lists, context=None):
        def value(member):
            member = {"value": member} if isinstance(member, str) else member
            return member["value"], member["value"], {key: member[key] for key in member.keys() - {"value"}}

        given = {name: hassil.TextSlotList.from_tuples(map(value, members)) for name, members in lists.items()}
        result = hassil.recognize_best(text, intents, given, intent_context=context, best_slot_name="name")
        if result is None:
            return None, {}
        values = {name: entity.value for name, entity in result.entities.items()}
        return result.intent.name, {name: v.strip() if isinstance(v, str) else v for name, v in values.items()}

    return read
