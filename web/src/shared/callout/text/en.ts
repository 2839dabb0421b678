export const en = {
  preAlert: "Pre-alert",
  "preAlert.accepted": "Ready",
  "preAlert.declined": "Not available",
  "preAlert.strength": "{coming} ready, {needed} needed",
  "callout.access": "Access",
  "trouble.refused": "{callsign} has refused this callout and is not going.",

  "unitState.notified": "Notified",
  "unitState.refused": "Refused",
  "unitState.accepted": "Accepted",
  "unitState.en_route": "En route",
  "unitState.on_scene": "On scene",
  "unitState.leaving_available": "Leaving, available",
  "unitState.leaving_unavailable": "Leaving, unavailable",
  "unitState.at_station": "At station",
  "unitState.away_available": "Away, available",
  "unitState.away_unavailable": "Away, unavailable",
};
