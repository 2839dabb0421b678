import type { en } from "./en";

export const es: typeof en = {
  preAlert: "Prealerta",
  "preAlert.accepted": "Puedo",
  "preAlert.declined": "No puedo",
  "preAlert.strength": "Disponibles: {coming}. Hacen falta: {needed}",
  "callout.access": "Acceso",
  "trouble.refused": "{callsign} ha rechazado esta salida y no acude.",

  "unitState.notified": "Avisada",
  "unitState.refused": "Rechazada",
  "unitState.accepted": "Aceptada",
  "unitState.en_route": "En camino",
  "unitState.on_scene": "En el lugar",
  "unitState.leaving_available": "Regresa, disponible",
  "unitState.leaving_unavailable": "Regresa, no disponible",
  "unitState.at_station": "En el parque",
  "unitState.away_available": "Fuera, disponible",
  "unitState.away_unavailable": "Fuera, no disponible",
};
