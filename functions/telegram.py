"""Routes."""

from functions.http.routes import Routes

blueprint = routes = Routes(__name__)
