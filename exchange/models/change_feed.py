from django.db import models

from records.fields import IdField


class ChangeFeedEntry(models.Model):
    """One entry of the public change feed: an address appeared, changed or went."""

    at = models.DateTimeField()
    activity = models.CharField(max_length=6)
    collection = models.CharField(max_length=16)
    object_id = IdField()
    object_type = models.CharField(max_length=24)
    # The record that owns the row, or the row itself.
    record_id = IdField(db_index=True)

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return f"{self.activity} {self.collection}/{self.object_id}"
