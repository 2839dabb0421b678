import type { en } from "./en";

export const es: typeof en = {
  pair: "Vincular esta pantalla",
  "pair.about":
    "Esta pantalla no muestra alarmas hasta que se vincule. Un jefe crea el código en la consola, en «Avisar al personal».",
  "pair.code": "Código",
  "pair.wrong": "Este código es incorrecto, ya se usó o ha caducado. Pide otro a tu jefe.",
  "screen.offline": "Sin conexión. Esta pantalla puede no estar mostrando una alarma.",
  "screen.lastHeard": "Última actualización: {time}.",
  "screen.quiet": "Sin alarmas",
  "screen.nobodyOnDuty": "No hay nadie de guardia",
  "screen.more": "y {count} más",
  "screen.alarm": "Alarma",
  "screen.preAlert": "Prealerta: prepararse, no salir",
  "screen.test": "Prueba: no es una alarma real",
  "screen.since": "Tiempo desde la alarma",
  "screen.uncertain": "Consulta el mensaje completo en tu teléfono.",
  "screen.stoodDown": "{callsign}: salida anulada a las {time}",
  "screen.nobodyComing": "Nadie todavía",
  "screen.minutes": "{minutes} min",
  "screen.map": "Mapa del incidente",
};
