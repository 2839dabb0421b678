"""Routes."""

from chalicelib.core.job_runner import HandlerTable
from functions.http.routes import Routes

blueprint = routes = Routes(__name__)

HANDLERS: HandlerTable = {}
