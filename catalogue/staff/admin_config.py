from django.contrib.admin.apps import AdminConfig


class ArchiveAdminConfig(AdminConfig):
    default_site = "catalogue.staff.admin_site.ArchiveSite"
