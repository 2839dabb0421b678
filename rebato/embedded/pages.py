"""The browser apps."""

from pathlib import Path

from starlette.middleware.gzip import GZipMiddleware
from starlette.responses import RedirectResponse, Response
from starlette.routing import BaseRoute, Mount, Route
from starlette.staticfiles import StaticFiles
from starlette.types import Scope

from chalicelib.core.errors import StateError
from chalicelib.core.settings import Settings
from functions.http.page_policy import REFERRER_POLICY, content_security_policy, tile_origin

PAGES = Path(__file__).parent.parent / "pages"
APPS = ("console", "crew", "help", "station")


def caching_of(folder: str) -> str:
    """Assets are named after their content, so a changed one has a new name."""
    return "public, max-age=31536000, immutable" if folder == "assets" else "no-cache"


class _Pages(StaticFiles):
    def __init__(self, name: str, settings: Settings) -> None:
        super().__init__(directory=PAGES / name, html=True, check_dir=False)
        self._headers = {
            "Cache-Control": caching_of(name),
            "Content-Security-Policy": content_security_policy(tile_origin(settings.map_tiles)),
            "Referrer-Policy": REFERRER_POLICY,
            "X-Content-Type-Options": "nosniff",
        }

    async def get_response(self, path: str, scope: Scope) -> Response:
        response = await super().get_response(path, scope)
        response.headers.update(self._headers)
        return response


def page_routes(settings: Settings, home: str) -> list[BaseRoute]:
    """The home app is served along with the others."""
    names = dict.fromkeys([home, *APPS, "assets"])
    return [
        Route("/", RedirectResponse(f"{home}/")),
        *(Mount(f"/{name}", GZipMiddleware(_Pages(name, settings))) for name in names),
    ]


def require_pages() -> None:
    if not (PAGES / "console" / "index.html").exists():
        raise StateError("The browser apps are not built. Run `make pages` in the checkout.")
