"""The browser apps, served with the headers that keep users' text from becoming script."""

from pathlib import Path
from urllib.parse import urlsplit

from starlette.middleware.gzip import GZipMiddleware
from starlette.responses import RedirectResponse, Response
from starlette.routing import BaseRoute, Mount, Route
from starlette.staticfiles import StaticFiles
from starlette.types import Scope

from chalicelib.core.errors import StateError
from chalicelib.core.settings import Settings

PAGES = Path(__file__).parent.parent / "pages"


def security_headers(map_tiles: str | None) -> dict[str, str]:
    tiles = urlsplit(map_tiles or "")
    tile_origin = f" {tiles.scheme}://{tiles.netloc.replace('{s}', '*')}" if map_tiles else ""
    return {
        "Content-Security-Policy": (
            f"default-src 'self'; img-src 'self' data:{tile_origin}; object-src 'none'; "
            "base-uri 'none'; form-action 'self'; frame-ancestors 'self'"
        ),
        "X-Content-Type-Options": "nosniff",
        "Referrer-Policy": "strict-origin",
    }


class _Pages(StaticFiles):
    def __init__(self, name: str, settings: Settings) -> None:
        super().__init__(directory=PAGES / name, html=True, check_dir=False)
        # Assets are named after their content, so a changed one has a new name.
        caching = "public, max-age=31536000, immutable" if name == "assets" else "no-cache"
        self._headers = security_headers(settings.map_tiles) | {"Cache-Control": caching}

    async def get_response(self, path: str, scope: Scope) -> Response:
        response = await super().get_response(path, scope)
        response.headers.update(self._headers)
        return response


def page_routes(settings: Settings, home: str) -> list[BaseRoute]:
    """The home app is served along with the console and the crew app."""
    names = dict.fromkeys([home, "console", "crew", "assets"])
    return [
        Route("/", RedirectResponse(f"{home}/")),
        *(Mount(f"/{name}", GZipMiddleware(_Pages(name, settings))) for name in names),
    ]


def require_pages() -> None:
    if not (PAGES / "console" / "index.html").exists():
        raise StateError("The browser apps are not built. Run `make pages` in the checkout.")
