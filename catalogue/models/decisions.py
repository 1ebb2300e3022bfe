from django.conf import settings
from django.db import models
from django.utils.translation import gettext_lazy as _

from programmes.models import Programme

LONGEST_KEY = 600


class Decision(models.Model):
    """One thing that was settled in a programme's review, short of accepting a proposal.

    It is work in progress and no part of a record, so it has no history. It outlasts its
    programme, which may come back from the bin.
    """

    class Kind(models.TextChoices):
        REJECTION = "rejection", _("rejection")
        CORRECTION = "correction", _("correction")
        ADDITION = "addition", _("addition")
        ANSWER = "answer", _("answer")
        DESTINATION = "destination", _("destination")

    programme = models.ForeignKey(
        Programme, models.DO_NOTHING, db_constraint=False, db_index=False, related_name="+"
    )
    kind = models.CharField(max_length=11, choices=Kind)
    # The proposal, the question or the setting that it is about.
    key = models.CharField(max_length=LONGEST_KEY)
    # None once the decision has been taken back.
    value = models.JSONField(null=True)
    user = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.SET_NULL, null=True, db_index=False, related_name="+"
    )

    class Meta:
        verbose_name = _("decision")
        verbose_name_plural = _("decisions")
        constraints = [
            models.UniqueConstraint(fields=["programme", "kind", "key"], name="one_decision_a_key")
        ]

    def __str__(self) -> str:
        return f"{self.kind}: {self.key}"
