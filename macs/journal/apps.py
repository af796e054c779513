from django.apps import AppConfig
from django.utils.module_loading import autodiscover_modules


class JournalConfig(AppConfig):
    name = "macs.journal"

    def ready(self) -> None:
        # Importing these modules of each installed capability is what registers their contents.
        autodiscover_modules("records", "actions", "reactions")
