"""The ready-made groups."""

from django.contrib.auth.models import Group, Permission, User
from django.db.models import TextChoices
from django.utils.translation import gettext_lazy as _

from records.permissions import Right


class Role(TextChoices):
    READER = "reader", _("Reader: sees drafts")
    CATALOGUER = "cataloguer", _("Cataloguer: also edits and imports drafts")
    EDITOR = "editor", _("Editor: also publishes, merges and edits the vocabularies")
    ADMINISTRATOR = "administrator", _("Administrator: also manages accounts and backups")


RIGHTS: dict[Role, list[Right]] = {
    Role.READER: [Right.READ],
    Role.CATALOGUER: [Right.READ, Right.EDIT],
    Role.EDITOR: [right for right in Right if right != Right.ADMINISTER],
    Role.ADMINISTRATOR: list(Right),
}


def set_up_roles() -> None:
    """Make the groups that are missing and give each its rights."""
    permissions = Permission.objects.filter(content_type__app_label="records")
    by_right = {f"records.{permission.codename}": permission for permission in permissions}
    for role, rights in RIGHTS.items():
        group, _made = Group.objects.get_or_create(name=role.value)
        group.permissions.add(*(by_right[right] for right in rights))


def role_of(user: User) -> Role | None:
    if user.is_superuser:
        return Role.ADMINISTRATOR
    names = {group.name for group in user.groups.all()}
    return next((role for role in reversed(Role) if role.value in names), None)


def give_role(user: User, role: Role) -> None:
    """Make a stored user staff, with this role and no other."""
    user.is_staff = True
    user.is_superuser = user.is_superuser and role == Role.ADMINISTRATOR
    user.save(update_fields=["is_staff", "is_superuser"])
    user.groups.set([Group.objects.get(name=role.value)])
