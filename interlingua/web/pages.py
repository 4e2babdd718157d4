"""Fill the templates. Whatever they are given is escaped."""

from collections.abc import Mapping
from typing import Any
from urllib.parse import urlencode

import jinja2
from fastapi.responses import HTMLResponse

from interlingua._version import __version__
from interlingua.evaluation.drawing import tree_svg
from interlingua.frames.frame import write_value
from interlingua.text import cldr
from interlingua.tutor.messages import messages

# The language of what is not the tutor, as in the command line's messages.
PLAIN = "en"


def address(path: str, *queries: Mapping[str, Any], **query: Any) -> str:
    """A link. Empty values are left out, and a list repeats its name."""
    fields = {name: value for each in (*queries, query) for name, value in each.items()}
    encoded = urlencode({name: value for name, value in fields.items() if value}, doseq=True)
    return f"{path}?{encoded}" if encoded else path


_TEMPLATES = jinja2.Environment(
    loader=jinja2.PackageLoader("interlingua.web"),
    autoescape=True,
    undefined=jinja2.StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
_TEMPLATES.globals.update(
    address=address, language_name=cldr.language_name, tree_svg=tree_svg, write_value=write_value, version=__version__
)


def page(template: str, status: int = 200, /, **values: Any) -> HTMLResponse:
    defaults = {"say": messages(PLAIN), "chosen": {}}
    return HTMLResponse(_TEMPLATES.get_template(f"{template}.html").render(defaults | values), status)
