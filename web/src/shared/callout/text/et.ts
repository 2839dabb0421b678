import type { en } from "./en";

export const et: typeof en = {
  preAlert: "Eelteade",
  "preAlert.accepted": "Olen valmis",
  "preAlert.declined": "Ei saa",
  "preAlert.strength": "Valmis {coming}, vaja {needed}",
  "callout.access": "Juurdepääs",
  "trouble.refused": "{callsign} keeldus sellest väljakutsest ega sõida välja.",

  "unitState.notified": "Teavitatud",
  "unitState.refused": "Keeldunud",
  "unitState.accepted": "Vastu võetud",
  "unitState.en_route": "Teel",
  "unitState.on_scene": "Kohal",
  "unitState.leaving_available": "Lahkub, vaba",
  "unitState.leaving_unavailable": "Lahkub, pole vaba",
  "unitState.at_station": "Komandos",
  "unitState.away_available": "Väljas, vaba",
  "unitState.away_unavailable": "Väljas, pole vaba",
};
