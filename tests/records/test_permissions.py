import pytest
from django.contrib.auth.models import Permission, User

from records.permissions import RIGHTS, Right, Role, can
from tests.factories import staff

pytestmark = pytest.mark.django_db


def held_by(user):
    return [right for right in Right if can(user, right)]


@pytest.mark.parametrize("role", Role)
def test_a_roles_rights_are_read_once_however_they_are_asked_for(role, django_assert_num_queries):
    user = User.objects.get(pk=staff(role.value).pk)

    # Django reads the account's own permissions, then those of its groups.
    with django_assert_num_queries(2):
        assert held_by(user) == RIGHTS[role]
        assert [right for right in Right if user.has_perm(right)] == RIGHTS[role]


def test_a_right_given_to_one_account_counts_for_it_alone():
    favoured, other = staff("reader", "favoured"), staff("reader", "other")
    favoured.user_permissions.add(Permission.objects.get(codename="merge"))

    assert held_by(favoured) == [Right.READ, Right.MERGE]
    assert held_by(other) == [Right.READ]


@pytest.mark.parametrize("flag", ["is_active", "is_staff"])
def test_an_account_that_is_turned_off_or_not_staff_has_no_right(flag):
    user = staff("administrator")
    setattr(user, flag, False)

    assert held_by(user) == []
