"""Open a production of 150 credits: its own admin page against a stock inline on the same rows.

The grid's rows and the shows come within the page, so it makes no further request for data.
Run as `python -m benchmarks.cast_grid`.
"""

import statistics

from benchmarks.harness import beside_the_product, scratch_catalogue, seconds, visitors

CREDITS = 150
SHOWS = 8
ROUNDS = 15


def make_production():
    from catalogue.models import Agent, Credit, Festival, Production, Show
    from catalogue.producing import with_work_and_set
    from programmes.models import Page, Programme
    from records.writing import write
    from vocab.models import Term

    roles = list(Term.objects.relators().shortlisted("role")[:20])
    festival = Festival(name="Summer Nights", start="1988")
    page = Page(programme=Programme(title="House programme"), position=1)
    new = with_work_and_set(Production(title="The Long Bill", festival=festival))
    cited = {"production": new.production, "source": page.programme, "source_page": page}
    agents = [Agent(name=f"Player {number}") for number in range(CREDITS)]
    credits = [
        Credit(agent=agent, role=roles[n % len(roles)], printed_role="Avec", position=n, **cited)
        for n, agent in enumerate(agents)
    ]
    shows = [Show(set=new.show_set, date=f"1988-07-{10 + n}", **cited) for n in range(SHOWS)]
    write(save=[festival, page.programme, page, *new.rows, *agents, *credits, *shows], user=None)
    return new.production


def stock_admin():
    """An admin that has only a title and four columns of credits."""
    from django.contrib import admin

    from catalogue.models import Agent, Credit, Production
    from vocab.models import Term

    class CreditInline(admin.TabularInline):
        model = Credit
        fields = ["agent", "role", "printed_role", "character"]
        autocomplete_fields = ["agent", "role"]
        extra = 0

    class ProductionAdmin(admin.ModelAdmin):
        fields = ["title"]
        inlines = [CreditInline]

        def render_change_form(self, request, *args, **kwargs):
            response = super().render_change_form(request, *args, **kwargs)
            # The page header, which both pages share, links to the product's own lists.
            request.current_app = admin.site.name
            return response

    site = admin.AdminSite(name="stock")
    site.register([Agent, Term], search_fields=["folded"])
    site.register(Production, ProductionAdmin)
    return site


def count_queries(client, url):
    from django.db import connection
    from django.test.utils import CaptureQueriesContext

    client.get(url)
    with CaptureQueriesContext(connection) as captured:
        html = client.get(url).content.decode()
    assert all(f"Player {number}" in html for number in range(CREDITS)), f"{url} lacks credits"
    return len(captured), len(html)


def main():
    from django.db import connection

    from records.uris import admin_path

    production = make_production()
    clients = visitors()
    pages = {
        "grid": (clients["editor"], admin_path(production)),
        "stock inline": (clients["root"], f"/stock/catalogue/production/{production.pk}/change/"),
    }
    times = {name: [] for name in pages}
    with beside_the_product(stock_admin()):
        sizes = {name: count_queries(*page) for name, page in pages.items()}
        for _round in range(ROUNDS):
            for name, (client, url) in pages.items():
                times[name].append(seconds(lambda client=client, url=url: client.get(url)))
    medians = {name: statistics.median(taken) for name, taken in times.items()}
    print(f"{CREDITS} credits and {SHOWS} shows on {connection.vendor}, median of {ROUNDS}")
    for name, (queries, length) in sizes.items():
        print(f"{name}: {queries} queries, {medians[name] * 1000:.0f} ms, {length // 1000} kB")
    print(f"The grid opens {medians['stock inline'] / medians['grid']:.1f} times as fast.")


if __name__ == "__main__":
    with scratch_catalogue():
        main()
