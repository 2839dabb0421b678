import type { en } from "./en";

export const et: typeof en = {
  pair: "Seo see ekraan",
  "pair.about":
    "See ekraan ei näita häireid, kuni see pole seotud. Koodi loob pealik konsoolis lehel „Inimesteni jõudmine“.",
  "pair.code": "Kood",
  "pair.wrong": "See kood on vale, kasutatud või aegunud. Küsi pealikult uus.",
  "screen.offline": "Ühendus puudub. See ekraan ei pruugi häiret näidata.",
  "screen.lastHeard": "Viimati uuendatud {time}.",
  "screen.quiet": "Häiret pole",
  "screen.nobodyOnDuty": "Keegi pole valves",
  "screen.more": "ja veel {count}",
  "screen.alarm": "Häire",
  "screen.preAlert": "Eelteade: ole valmis, ära sõida välja",
  "screen.test": "Proov: see ei ole päris häire",
  "screen.since": "Aeg häirest",
  "screen.uncertain": "Vaata kogu teadet oma telefonist.",
  "screen.stoodDown": "{callsign}: väljasõit tühistati kell {time}",
  "screen.nobodyComing": "Veel mitte kedagi",
  "screen.minutes": "{minutes} min",
  "screen.map": "Sündmuse kaart",
};
