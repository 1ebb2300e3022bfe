# ruff: noqa: F401
from records.models.base import Record, RecordQuerySet, Status, Tracked, TrackedQuerySet
from records.models.changes import Change, ChangeSet, Origin, Redirect
from records.models.dates import Dated, Spanned
from records.models.jobs import Job
