import pytest

import interlingua


@pytest.fixture
def paired(tmp_path):
    """Writes a domain of tree pairs between the languages xx and yy, and opens it."""

    def write(pairs, left="", right="", engine="tag"):
        folder = tmp_path / "toy"
        files = {
            "domain.toml": f'engine = "{engine}"\n',
            "toy.pairs": f"%languages xx yy\n{pairs}\n",
            "xx/toy.trees": f"utterance S\n%capitals none\n{left}\n",
            "yy/toy.trees": f"utterance S\n%capitals none\n{right}\n",
        }
        for name, text in files.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_text(text, encoding="utf-8")
        return interlingua.load(folder)

    return write
