"""What an address of the explorer shows: an object in all its forms, their colors, and the reader's choices."""

from typing import NamedTuple

from pmcore.core import routes
from pmcore.core.routes import Form
from pmcore.text import links
from pmcore.web import coloring
from pmcore.web.coloring import Coloring
from pmcore.web.fields import Fields


class Scene(NamedTuple):
    """What an address shows."""

    forms: list[Form]
    coloring: Coloring
    extras: Fields
    """The reader's choices, such as the form to `show` and the `map` to step through."""

    @property
    def source(self) -> Form:
        """The object itself, which is the first of its forms."""
        return self.forms[0]

    @property
    def chosen(self) -> Form:
        """The form that the reader has enlarged, or else the object itself."""
        return self.form_in(self.extras.get("show", ""))

    def form_in(self, family_name: str) -> Form:
        """Return the form in a family, or else the object itself: a choice outlives the object that it was made for."""
        for form in self.forms:
            if any(family_name in (family.name, links.spell_text(family.name)) for family in form.families):
                return form
        return self.source

    def fragment(self, **extras: object) -> str:
        """Return the fragment of the same object in the same colors, with other choices."""
        return links.object_fragment(self.source.families[0], self.source.value, **self.coloring.in_link, **extras)

    def address(self, **extras: object) -> str:
        """Return the whole address that ends in that fragment."""
        return f"@/{links.PAGE}#{self.fragment(**extras)}"


def scene_at(fragment: str) -> Scene:
    """Read an object from the fragment of an address, find all its forms, and color them."""
    family, value, extras = links.read_fragment(fragment)
    forms = routes.forms(family, value)
    mode = extras.get("color", coloring.DEFAULT)
    return Scene(forms, coloring.of_forms(forms, mode), extras)
