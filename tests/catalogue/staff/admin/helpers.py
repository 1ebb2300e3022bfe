"""Fill in and send a record's form as a browser without JavaScript would."""

from django.urls import reverse
from lxml import etree, html

from records.uris import admin_path


def page_of(model, name, *args):
    return reverse(f"admin:{model._meta.app_label}_{model._meta.model_name}_{name}", args=args)


def parse(response):
    document = html.fromstring(response.content.decode())
    etree.strip_elements(document, "template", "script")
    return document


def texts(response, path):
    return [" ".join(found.text_content().split()) for found in parse(response).xpath(path)]


def faults(response):
    return texts(response, "//*[@id='form-faults']//li")


def listed(response):
    return texts(response, "//*[@id='result_list']/tbody/tr/th")


class Form:
    def __init__(self, client, target):
        self.client = client
        self.url = target if isinstance(target, str) else admin_path(target)
        self._read(client.get(self.url))

    def __getitem__(self, name):
        return self.values[name]

    def type(self, **values):
        """`venues__0__place` names "venues-0-place". In a picker, a string is typed text."""
        for key, value in values.items():
            name = key.replace("__", "-")
            self._make_rows(name)
            if hasattr(value, "pk"):
                self.values[name] = value.pk
            elif f"{name}_text" in self.values:
                self.values |= {name: "", f"{name}_text": value}
            else:
                self.values[name] = value
        return self

    def send(self, **values):
        response = self.client.post(self.url, self.type(**values).values)
        if response.status_code == 200:
            self._read(response)
        return response

    def save(self, **values):
        response = self.send(**values)
        assert response.status_code == 302, faults(response)
        return response

    def _make_rows(self, name):
        steps = name.split("-")
        for depth in range(1, len(steps), 2):
            prefix, index = "-".join(steps[:depth]), int(steps[depth])
            while (total := int(self.values[f"{prefix}-TOTAL_FORMS"])) <= index:
                blank = self._blanks[prefix].replace(f"{prefix}-__prefix__", f"{prefix}-{total}")
                self._take(html.fromstring(f"<form>{blank}</form>"))
                self.values[f"{prefix}-TOTAL_FORMS"] = str(total + 1)

    def _read(self, response):
        self.values, self._blanks = {}, {}
        self._take(html.fromstring(response.content.decode()).get_element_by_id("record-form"))

    def _take(self, form):
        for blank in form.xpath(".//template[not(ancestor::template)]"):
            markup = html.tostring(blank[0], encoding="unicode")
            self._blanks[blank.getparent().get("data-prefix")] = markup
            blank.drop_tree()
        self.values |= {name: value.removeprefix("\n") for name, value in form.form_values()}
        self.values |= {box.name: "" for box in form.xpath(".//input[@type='text'][not(@value)]")}
