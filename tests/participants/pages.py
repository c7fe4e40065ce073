"""Using the entry pages as a browser without scripts would."""

from html.parser import HTMLParser

from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

TABLE = "point,value,uncertainty,k,unit\n10,10.0731,0.09,2,mm\n20,20.0731,0.09,2,mm\n"


def upload(text=TABLE, name="results.csv"):
    return SimpleUploadedFile(name, text if isinstance(text, bytes) else text.encode())


def figures(submission):
    results = submission.results.order_by("repeat", "point")
    return [(each.point_label, each.repeat, each.value, each.uncertainty, each.k) for each in results]


class Page(HTMLParser):
    """A response, with the fields that the form in its main part would send."""

    def __init__(self, client, response):
        super().__init__()
        self.client, self.path, self.text = client, response.request["PATH_INFO"], response.text
        self.fields, self._open = {}, None
        assert response.status_code == 200
        self.feed(self.text.partition("<main")[2])

    @classmethod
    def of(cls, world, person, name, *more, lab="ALPHA"):
        client = world.client(person)
        return cls(client, client.get(reverse(name, args=[world.id, world.labs[lab].pk, *more]), follow=True))

    @classmethod
    def at(cls, world, person, name, *arguments):
        """Any page of the comparison."""
        client = world.client(person)
        return cls(client, client.get(reverse(name, args=[world.id, *arguments])))

    def handle_starttag(self, tag, attributes):
        given = dict(attributes)
        name, kind = given.get("name"), given.get("type")
        if tag == "input" and name and kind != "file":
            if kind not in ("checkbox", "radio") or "checked" in given:
                value = given.get("value", "on" if kind == "checkbox" else "")
                if kind == "checkbox" and name in self.fields:
                    earlier = self.fields[name]
                    value = [*earlier, value] if isinstance(earlier, list) else [earlier, value]
                self.fields[name] = value
        elif tag in ("textarea", "select"):
            self._open = tag, name
            if tag == "textarea":
                self.fields[name] = ""
        elif tag == "option" and self._open and ("selected" in given or self._open[1] not in self.fields):
            self.fields[self._open[1]] = given["value"]

    def handle_data(self, data):
        if self._open and self._open[0] == "textarea":
            self.fields[self._open[1]] = data.removeprefix("\n")

    def handle_endtag(self, tag):
        if tag in ("textarea", "select"):
            self._open = None

    def send(self, typed=None, **more):
        return Page(self.client, self.client.post(self.path, self.fields | (typed or {}) | more, follow=True))


def cells(world, *lines, series=""):
    """The grid's fields for lines of (value, uncertainty), from the first point on."""
    return {
        f"{column}-{point.pk}{series}": text
        for point, line in zip(world.points, lines, strict=False)
        for column, text in zip(("value", "uncertainty"), line, strict=False)
    }
