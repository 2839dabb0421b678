"""What a browser needs before it can subscribe. It then registers like any other device."""

from chalicelib.roster.browsers import vapid_key
from functions.http.guards import MEMBER
from functions.http.routes import Routes
from functions.models.common import Output

blueprint = routes = Routes(__name__)


class WebPushKeyOut(Output):
    public_key: str
    """The `applicationServerKey` to subscribe with, in base64url."""


@routes.get("/v1/web-push/key", allow=MEMBER)
def show_web_push_key() -> WebPushKeyOut:
    return WebPushKeyOut(public_key=vapid_key().public)
