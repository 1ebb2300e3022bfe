from catalogue.models import Agent, Production
from records.uris import admin_path
from tests import factories
from tests.catalogue.staff.admin.helpers import page_of, parse, texts

NAMES = "//*[@class='name-list']/li"


def confirm(client, url, response):
    form = parse(response).xpath("//main//form")[0]
    data = {name: form.xpath(f".//*[@name='{name}']/@value") for name in form.xpath(".//@name")}
    return client.post(url, data)


def test_publishing_lists_the_drafts_that_go_along_before_it_does_anything(editor_client):
    credit = factories.CreditFactory(production__title="Salt", agent__name="Inès Varga")
    factories.AgentFactory()
    url = page_of(Production, "publish", credit.production_id)

    question = editor_client.get(url)
    assert sorted(texts(question, NAMES)) == ["Inès Varga", "Salt", "Salt"]
    assert not Production.objects.published().exists()

    assert confirm(editor_client, url, question).url == admin_path(credit.production)
    assert list(Agent.objects.published()) == [credit.agent]


def test_a_draft_that_was_not_on_the_list_is_not_published_unseen(editor_client):
    production = factories.ProductionFactory()
    url = page_of(Production, "publish", production.pk)
    question = editor_client.get(url)
    factories.CreditFactory(production=production, agent__name="Late Comer")

    assert "Late Comer" in texts(confirm(editor_client, url, question), NAMES)
    assert not Production.objects.published().exists()


def test_a_selection_is_published_and_withdrawn_from_the_list(editor_client):
    *chosen, _other = factories.AgentFactory.create_batch(3)
    url = page_of(Agent, "changelist")

    def act(action, agents):
        data = {"action": action, "index": 0, "_selected_action": [agent.pk for agent in agents]}
        confirm(editor_client, url, editor_client.post(url, data))
        return list(Agent.objects.published().order_by("pk"))

    assert act("publish_selected", chosen) == chosen
    assert act("withdraw_selected", chosen[:1]) == chosen[1:]


def test_a_published_record_names_its_links_that_are_drafts(editor_client):
    credit = factories.CreditFactory(production__status="published", agent__name="Inès Varga")

    response = editor_client.get(admin_path(credit.production))

    assert "leads to a draft: Inès Varga." in texts(response, "//*[@id='form-notices']")[0]


def test_a_cataloguer_can_neither_publish_nor_delete_what_is_published(client_as):
    agent, client = factories.AgentFactory(status="published"), client_as("cataloguer")

    offered = parse(client.get(page_of(Agent, "changelist"))).xpath("//select/option/@value")
    refusal = client.post(page_of(Agent, "delete", agent.pk))

    assert not {"publish_selected", "withdraw_selected"} & set(offered)
    assert client.get(page_of(Agent, "withdraw", agent.pk)).status_code == 403
    assert "Only an editor" in refusal.text
    assert Agent.objects.published().get() == agent
