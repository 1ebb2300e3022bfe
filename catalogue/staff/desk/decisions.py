"""Keep a review's decisions for everyone who works on the programme."""

from django.db.models import Exists, OuterRef, QuerySet

from catalogue.models import Citation, Decision
from programmes.models import Programme


def with_review_begun(programmes: QuerySet[Programme]) -> QuerySet[Programme]:
    """Annotate `review_begun`: something was decided, or a production cites it."""
    decided = Decision.objects.filter(programme=OuterRef("pk"), value__isnull=False)
    cited = Citation.objects.filter(source=OuterRef("pk"), production__isnull=False)
    return programmes.annotate(review_begun=Exists(decided) | Exists(cited))
