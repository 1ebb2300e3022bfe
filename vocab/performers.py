"""Which roles perform and which direct, by relator code. Imports no model: the reader uses it."""

# The roles that a programme prints as its cast list, perhaps with a character or an instrument:
# actor, dancer, instrumentalist, musician, puppeteer, performer and singer.
CAST_LIST_CODES = frozenset({"act", "dnc", "itr", "mus", "ppt", "prf", "sng"})
# Everyone who is seen or heard at a show. The conductor, narrator, speaker, storyteller, voice
# actor and vocalist are mostly printed among the crew, under a wording of their own.
PERFORMER_CODES = CAST_LIST_CODES | {"cnd", "nrt", "spk", "stl", "vac", "voc"}

# Director and stage director.
DIRECTOR_CODES = frozenset({"drt", "sgd"})
# The production company.
COMPANY_CODES = frozenset({"prn"})
# Those that institutions often have: producer, sponsor, funder, host, organiser and presenter too.
INSTITUTION_CODES = COMPANY_CODES | {"pro", "spn", "fnd", "his", "orm", "pre"}
