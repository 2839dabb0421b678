"""The one place that puts the embedded runtime together."""

from collections.abc import Iterator, Mapping
from contextlib import closing, contextmanager
from dataclasses import dataclass

from chalicelib.channels.event_webhook import EventWebhook
from chalicelib.channels.map_services import geocoder_for, router_for
from chalicelib.channels.selection import (
    email_provider,
    push_provider,
    relay_provider,
    sms_providers,
    telegram_provider,
    voice_provider,
)
from chalicelib.channels.web_push_choice import web_push_provider
from chalicelib.core.clock import SystemClock
from chalicelib.core.errors import SettingsError
from chalicelib.core.runtime import Runtime
from chalicelib.core.settings import Settings, read_url
from rebato.embedded.data_folder import DataFolder
from rebato.embedded.signed_files import SignedFiles
from rebato.embedded.sockets import LocalSockets
from rebato.embedded.sqlite_store import SqliteStore
from rebato.embedded.workers import Workers


@dataclass(frozen=True)
class Embedded:
    """The runtime, and those of its parts that a server has to drive."""

    runtime: Runtime
    store: SqliteStore
    workers: Workers
    sockets: LocalSockets
    files: SignedFiles


@contextmanager
def open_embedded(folder: DataFolder, values: Mapping[str, str]) -> Iterator[Embedded]:
    settings = Settings.read(values)
    with closing(SqliteStore(folder.database)) as store:
        workers, sockets, files = Workers(), LocalSockets(), SignedFiles(folder.files)
        runtime = Runtime(
            settings=settings,
            clock=SystemClock(),
            store=store,
            queue=workers,
            files=files,
            sockets=sockets,
            events=_event_webhook(values),
            push=push_provider(settings),
            sms=sms_providers(settings),
            voice=voice_provider(settings),
            web_push=web_push_provider(settings),
            telegram=telegram_provider(settings),
            email=email_provider(settings),
            relays=relay_provider(settings),
            router=router_for(settings),
            geocoder=geocoder_for(settings),
        )
        yield Embedded(runtime, store, workers, sockets, files)


def _event_webhook(values: Mapping[str, str]) -> EventWebhook | None:
    url = read_url(values, "REBATO_EVENTS_URL")
    if url and not values.get("REBATO_EVENTS_SECRET"):
        raise SettingsError("is needed along with REBATO_EVENTS_URL", field="REBATO_EVENTS_SECRET")
    return EventWebhook(url, values["REBATO_EVENTS_SECRET"]) if url else None
