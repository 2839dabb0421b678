import type { en } from "./en";

export const et: typeof en = {
  "nav.alarm": "Häire ({count})",
  "nav.duty": "Valve",
  "nav.past": "Varasemad",
  toConsole: "Konsool",

  "duty.on": "Sa saad häireid.",
  "duty.off": "Sa ei saa häireid.",
  "duty.count": "Valves: {people}. Neist autojuhte: {drivers}.",
  "duty.noCallout": "Avatud väljakutseid pole.",
  "duty.noStation": "Sa ei kuulu ühtegi komandosse ega saa häireid. Palu pealikul end lisada.",

  "alarm.yourAnswer": "Sinu vastus",
  "alarm.question": "{callsign}: kas tuled?",
  "alarm.silenced": "Selles telefonis vaigistatud. {callsign} ootab endiselt sinu vastust.",
  "alarm.accepted": "Meeskond teab, et sa tuled.",
  "alarm.declined": "Sa ei tule. Võid edasi jälgida või vastust muuta.",
  "alarm.offDuty": "Sa polnud valves ega saanud häiret. Võid siiski tulla.",
  "alarm.otherCrew": "Sa ei kuulu selle üksuse meeskonda.",
  "alarm.needsAnswer": "Vasta kohe",
  "alarm.watching": "Jälgid",
  "alarm.sending": "Saadan vastust „{answer}“…",
  "alarm.notSent": "„{answer}“ pole kohale jõudnud.",
  "alarm.notSentShort": "Saatmata",
  "alarm.retrying": "Proovin edasi. Võid vastata ka SMS-iga või helistada pealikule.",

  "standDown.title": "Tühistatud: {callsign}",
  "standDown.text": "Ära tule. Tühistatud {time}.",
  "standDown.dismiss": "Selge",

  "sound.title": "Häireheli",
  "sound.notArmed": "Heli on väljas. Puuduta siin, et häire saaks kõlada.",
  "sound.limit":
    "See veebirakendus heliseb ainult avatuna ja lukustatud telefon võib selle peatada. Hoia ka SMS-i helin vali.",
  "sound.test": "Proovi heli",
  "sound.stopTest": "Lõpeta proov",
  "sound.silence": "Vaigista",
};
