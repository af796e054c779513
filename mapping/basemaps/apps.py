from django.apps import AppConfig


class BasemapsConfig(AppConfig):
    name = "mapping.basemaps"

    def ready(self) -> None:
        from macs.web.headers import PICTURE_SOURCES
        from mapping.basemaps.offers import service_addresses

        PICTURE_SOURCES.append(service_addresses)
