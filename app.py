"""The Chalice app. It registers the blueprints and does nothing else."""

from functions import (
    accounts,
    acknowledgement,
    callouts,
    calls,
    centres,
    citizens,
    crews,
    desk,
    dispatch,
    duty,
    fanout,
    health,
    help_app,
    imports,
    incidents,
    ingestion,
    layouts,
    live,
    messages,
    mutual_aid,
    operations,
    places,
    reaching,
    recordings,
    relay,
    reports,
    rooms,
    roster,
    signalling,
    sources,
    station_screens,
    streets,
    surroundings,
    telegram,
    vehicles,
    web_push,
)
from functions.http.application import Application

app = Application(app_name="rebato", configure_logs=False)
app.experimental_feature_flags.add("WEBSOCKETS")

for module in (ingestion, fanout, acknowledgement, callouts, live, signalling, messages, relay):
    app.register_blueprint(module.blueprint)
for module in (accounts, roster, sources, layouts, imports, places, operations, health):
    app.register_blueprint(module.blueprint)
for module in (help_app, citizens, desk, centres, rooms, recordings, crews):
    app.register_blueprint(module.blueprint)
for module in (dispatch, incidents, vehicles, mutual_aid, streets, surroundings):
    app.register_blueprint(module.blueprint)
for module in (calls, reaching, telegram, web_push, duty, station_screens, reports):
    app.register_blueprint(module.blueprint)
