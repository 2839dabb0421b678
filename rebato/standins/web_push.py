"""A stand-in for a browser's push service."""

from starlette.routing import Route

from rebato.standins.network import Network


def routes(network: Network) -> list[Route]:
    return []
