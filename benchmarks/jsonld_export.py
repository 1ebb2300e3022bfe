"""Export a large festival, against cromulent building and serialising like records in memory.

    python -m benchmarks.jsonld_export [--productions 1500] [--runs 3] [--cpu] [--no-memory]

Each production has a work, a set with a price, 8 shows and 40 credits. Every credit has a role,
a wording and a source, and half have a character. There is one person for every three credits.
Memory is the peak resident size of the `export_jsonld` command, which is read from Linux's /proc.
"""

import argparse
import datetime
import os
import random
import statistics
import subprocess
import sys
import time

from benchmarks.harness import scratch_catalogue

CREDITS, SHOWS, PLACES = 40, 8, 140
JOBS = [("act", "avec"), ("drt", "Mise en scène"), ("act", "avec"), ("lgd", "Lumières")]
AAT = "http://vocab.getty.edu/aat/"
MEASURED_EXPORT = """
import os, pathlib, re, sys, django
django.setup()
from django.core.management import call_command
call_command("export_jsonld", festival=sys.argv[1], output=os.devnull)
print(re.search(r"VmHWM:\\s+(\\d+)", pathlib.Path("/proc/self/status").read_text())[1])
"""


def invented_casts(productions):
    """For each production, its credits: a person's number, a relator, a wording, a character."""
    chance = random.Random(1947)
    people = productions * CREDITS // 3
    for _ in range(productions):
        yield [
            (chance.randrange(people), *JOBS[n % 4], "" if n % 2 else f"Personnage {n}")
            for n in range(CREDITS)
        ]


def store(rows):
    """Without history, which an export does not read."""
    from django.db import transaction

    from records import bulk
    from records.relations import by_kind

    with transaction.atomic():
        for row in rows:
            row.derive()
        for model, group in by_kind(rows).items():
            bulk.insert_without_history(model, group)


def store_festival(productions):
    from catalogue import models as m
    from catalogue.producing import with_work_and_set
    from programmes.models import Programme
    from records.relations import batches
    from vocab.models import Term

    terms = dict(Term.objects.values_list("code", "pk"))
    festival, programme = m.Festival(name=f"Off {productions}"), Programme(title="Programme")
    people = [m.Agent(name=f"Interprète {n}") for n in range(productions * CREDITS // 3)]
    places = [m.Place(name=f"Salle {n}", time_zone="Europe/Paris") for n in range(PLACES)]
    store([festival, programme, *people, *places])

    def rows_of(number, cast):
        run = {"start": "2024-07-01", "end": f"2024-07-{SHOWS:02}", "festival": festival}
        new = with_work_and_set(m.Production(title=f"Pièce {number}", **run))
        own = {"production_id": new.production.pk}
        new.show_set.duration_minutes = 75
        yield from new.rows
        yield m.Venue(**own, place=places[number % PLACES])
        yield m.Price(set=new.show_set, amount=20, currency_id=terms["300411996"], category="Plein")
        for day in range(1, SHOWS + 1):
            clock = datetime.time(10 + number % 13)
            yield m.Show(**own, set=new.show_set, date=f"2024-07-{day:02}", time=clock)
        for position, (person, code, wording, character) in enumerate(cast):
            job = {"role_id": terms[code], "printed_role": wording, "character": character}
            who = {"agent_id": people[person].pk, "position": position}
            yield m.Credit(**own, **who, **job, source_id=programme.pk)

    for batch in batches(enumerate(invented_casts(productions)), 200):
        store([row for number, cast in batch for row in rows_of(number, cast)])
    return festival


def export(festival, profile):
    from exchange.jsonld.write.facts.selection import whole_festival
    from exchange.jsonld.write.graphs import export_graph

    return sum(map(len, export_graph(whole_festival(festival), profile=profile, public=False)))


class Cromulent:
    """Builds the records of the `linked-art` profile, less its positions and EDTF dates."""

    def __init__(self):
        from cromulent import model

        self.model = model
        model.factory.auto_assign_id = False
        model.factory.multiple_instances_per_property = "allow"
        codes = ("300456607", "300410267", "300404670", "300069200")
        kinds = [model.Type(AAT + code, label=code) for code in codes]
        self.literal, self.character, self.preferred, self.performance = kinds
        stem = "http://id.loc.gov/vocabulary/relators/"
        self.roles = {code: model.Type(stem + code, label=code) for code, _wording in JOBS}
        self.carried_out_by = model.Type("http://www.cidoc-crm.org/cidoc-crm/P14_carried_out_by")
        self.euro = model.MeasurementUnit(AAT + "300411996", label="Euro")
        self.programme = self.refer(model.HumanMadeObject, "programmes/1")

    def export(self, casts):
        to_string = self.model.factory.toString
        return sum(len(to_string(record, compact=True).encode()) for record in self.records(casts))

    def records(self, casts):
        for number, cast in enumerate(casts):
            yield self.named(self.model.PropositionalObject, f"works/{number}")
            yield self.production(number, cast)
            yield self.show_set(number)
            yield from (self.show(number, day) for day in range(1, SHOWS + 1))
        for person in {credit[0] for cast in casts for credit in cast}:
            yield self.named(self.model.Person, f"agents/{person}")

    def production(self, number, cast):
        record = self.named(self.model.Activity, f"productions/{number}")
        self.place(record, number, 1)
        record.influenced_by = self.refer(self.model.PropositionalObject, f"works/{number}")
        for person, code, wording, character in cast:
            credit = self.model.AttributeAssignment()
            credit.classified_as = self.roles[code]
            credit.assigned_property = self.carried_out_by
            credit.assigned = self.refer(self.model.Person, f"agents/{person}")
            credit.referred_to_by = self.text(self.model.LinguisticObject, self.literal, wording)
            if character:
                part = self.text(self.model.LinguisticObject, self.character, character)
                credit.referred_to_by = part
            credit.used_specific_object = self.programme
            record.attributed_by = credit
        return record

    def show_set(self, number):
        record = self.refer(self.model.Set, f"sets/{number}")
        price = self.model.Dimension()
        price.value, price.unit = 20, self.euro
        price.identified_by = self.text(self.model.Name, self.literal, "Plein")
        record.dimension = price
        return record

    def show(self, number, day):
        record = self.refer(self.model.Activity, f"shows/{number}-{day}")
        record.part_of = self.refer(self.model.Activity, f"productions/{number}")
        self.place(record, number, day)
        return record

    def place(self, event, number, day):
        event.classified_as = self.performance
        event.took_place_at = self.refer(self.model.Place, f"places/{number % PLACES}")
        event.timespan = self.model.TimeSpan()
        event.timespan.begin_of_the_begin = f"2024-07-{day:02}T20:00:00+02:00"

    def refer(self, class_, path):
        return class_(f"https://archive.example.org/{path}", label=path)

    def named(self, class_, path):
        record = self.refer(class_, path)
        record.identified_by = self.text(self.model.Name, self.preferred, path)
        return record

    def text(self, class_, kind, content):
        node = class_(content=content)
        node.classified_as = kind
        return node


def peak_megabytes(festival):
    from django.db import connection

    environment = dict(os.environ, DIDASCALIA_BASE_URL="https://archive.example.org")
    name = connection.settings_dict["NAME"]
    if connection.vendor == "sqlite":
        environment["DATABASE_URL"] = f"sqlite:///{name}"
    else:
        server, _name, query = os.environ["DATABASE_URL"].partition("?")
        environment["DATABASE_URL"] = f"{server.rpartition('/')[0]}/{name}?{query}"
    command = [sys.executable, "-c", MEASURED_EXPORT, festival.pk]
    return int(subprocess.check_output(command, env=environment)) / 1024


def compare_speeds(festival, options):
    from exchange.jsonld.write.profiles import PROFILES

    casts, baseline = list(invented_casts(options.productions)), Cromulent()
    actions = {"cromulent": lambda: baseline.export(casts)}
    actions |= {name: lambda it=it: export(festival, it) for name, it in PROFILES.items()}
    clock = time.process_time if options.cpu else time.perf_counter
    times, sizes = {name: [] for name in actions}, {}
    for _ in range(options.runs):
        for name, action in actions.items():
            start = clock()
            sizes[name] = action()
            times[name].append(clock() - start)
    credits = options.productions * CREDITS
    print(f"{options.productions:,} productions, {credits:,} credits; the target is 3 times")
    for name in actions:
        taken = statistics.median(times[name])
        ratio = statistics.median(times["cromulent"]) / taken
        figures = f"{taken:6.2f} s {credits / taken:8,.0f} credits/s {sizes[name] / 1e6:5.0f} MB"
        print(f"{name:12}{figures} {ratio:5.1f} times")


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--productions", type=int, default=1500)
    parser.add_argument("--runs", type=int, default=3)
    parser.add_argument("--cpu", action="store_true", help="this process's CPU time, not the clock")
    parser.add_argument("--no-memory", action="store_true")
    options = parser.parse_args()
    with scratch_catalogue():
        festival = store_festival(options.productions)
        compare_speeds(festival, options)
        if not options.no_memory:
            small = peak_megabytes(festival)
            large = peak_megabytes(store_festival(10 * options.productions))
            print(f"Peak memory: {small:.0f} MB, and {large:.0f} MB at ten times the size", end=" ")
            print(f"({large / small:.2f} times; the limit is 2)")


if __name__ == "__main__":
    main()
