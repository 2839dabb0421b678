"""The Chalice app. It registers the blueprints and does nothing else."""

from functions import (
    accounts,
    acknowledgement,
    callouts,
    fanout,
    ingestion,
    live,
    messages,
    operations,
    relay,
    roster,
    sources,
)
from functions.http.application import Application

app = Application(app_name="rebato", configure_logs=False)
app.experimental_feature_flags.add("WEBSOCKETS")

for module in (
    accounts,
    acknowledgement,
    callouts,
    fanout,
    ingestion,
    live,
    messages,
    operations,
    relay,
    roster,
    sources,
):
    app.register_blueprint(module.blueprint)
