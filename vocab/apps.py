from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _


class VocabConfig(AppConfig):
    name = "vocab"
    verbose_name = _("Vocabularies")
