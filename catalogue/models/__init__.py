# ruff: noqa: F401
from catalogue.models.agents import Agent
from catalogue.models.credits import Credit
from catalogue.models.decisions import Decision
from catalogue.models.descriptions import Citation, Classification, Identifier, Name
from catalogue.models.documents import Document
from catalogue.models.duplicates import NotTheSame
from catalogue.models.festivals import Festival
from catalogue.models.places import Place
from catalogue.models.productions import Presentation, Production, TextUsed, Venue
from catalogue.models.programmes import Holding, Subject
from catalogue.models.queue import QueueEntry, UploadBatch
from catalogue.models.search import SearchEntry, SearchWord
from catalogue.models.shows import Price, Show, ShowSet
from catalogue.models.works import Basis, Character, Text, TextLink, Work
