"""The manual's links lead somewhere, and what it offers to programs is there."""

import pkgutil
import re

import pytest
from django.core.management import get_commands, load_command_class

from tests.conftest import ROOT

OFFERED = (ROOT / "docs/data/interfaces.md").read_text(encoding="utf-8")
COMMANDS, PYTHON = OFFERED.partition("### ")[0], OFFERED.partition("## Python")[2]


def test_every_link_in_the_manual_leads_to_a_file():
    pages = [ROOT / "README.md", *ROOT.glob("docs/**/*.md")]
    links = [
        (page, target)
        for page in pages
        for target in re.findall(r"\]\(([^):#]+)[)#]", page.read_text(encoding="utf-8"))
    ]
    assert [link for link in links if not (link[0].parent / link[1]).exists()] == []
    linked = {(page.parent / target).resolve() for page, target in links}
    assert set(pages[1:]) - linked == set()


@pytest.mark.parametrize(("name", "usage"), re.findall(r"^\| `([a-z_]+)([^`]*)`", COMMANDS, re.M))
def test_an_offered_command_takes_its_flags(name, usage):
    parser = load_command_class(get_commands()[name], name).create_parser("didascalia", name)
    flags = set(re.findall(r"--[a-z-]+", usage))
    if name.startswith("import_"):
        flags |= {"--dry-run", "--skip-invalid", "--rejects", "--answer"}
    assert get_commands()[name] in ("didascalia", "exchange", "catalogue", "vocab")
    assert flags <= set(re.findall(r"--[a-z-]+", parser.format_usage()))


@pytest.mark.parametrize("name", re.findall(r"`(?!django)([a-z]+(?:\.\w+)+)`", PYTHON))
def test_an_offered_name_can_be_imported(name):
    assert pkgutil.resolve_name(name) is not None
