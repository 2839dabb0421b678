import type { en } from "./en";

export const et: typeof en = {
  phone: "Minu telefon",
  "own.unreachable": "Kui see rakendus on suletud, ei jõua sinuni ükski häire.",
  "own.opted_out": "Oled SMS-häired keelanud. Saada START numbrile, millelt need tulevad.",
  "own.dead_number": "SMS-id ei jõua sinu numbrile. Palu pealikul seda kontrollida.",
  "own.lost_app": "Sinu telefon ei võta enam teavitusi vastu. Lülita need uuesti sisse.",
  "own.no_number":
    "Sinu telefoninumbrit pole kirjas, seega ei saa sa SMS-i ega kõnet. Palu pealikul see lisada.",

  push: "Häired suletud rakendusega",
  "push.on": "Sees. Häire ilmub selles seadmes teavitusena.",
  "push.off": "Väljas. See seade näitab häiret ainult siis, kui rakendus on avatud.",
  "push.starting": "Teavitusteenusega ühendumine…",
  "push.failed": "Seadet ei õnnestunud registreerida, seega ära sellele looda.",
  "push.refused":
    "Teavitused on keelatud. Luba need Rebatole telefoni või brauseri seadetes ja tule tagasi.",
  "push.needsHomeScreen":
    "iPhone'is või iPadis vali Share, siis Add to Home Screen ja ava Rebato sealt. Vaja on vähemalt iOS 16.4.",
  "push.unsupported":
    "See aken ei saa teavitusi vastu võtta. Ava Rebato https-aadressil ajakohases brauseris.",
  "push.turnOn": "Lülita häired sisse",
  "push.turnOff": "Lülita selles seadmes välja",
  "push.asked": "Sind kutsutakse reservina: meeskond pole koos.",
  "push.sent": "✓ „{answer}“ on saadetud.",
  "push.tryAgain": "Proovi uuesti või helista pealikule.",

  silent: "Hääletu režiim",
  "silent.limit":
    "Veebirakendus ei saa heliseda hääletus, keskendumis- ega mittesegamisrežiimis. Suletuna teeb see ühe tavalise teavitusheli, mitte sireeni.",
  "silent.advice":
    "Luba telefoni seadetes Rebato ka mittesegamisrežiimis. Salvesta number, millelt tulevad SMS-id ja kõned, kontaktina, mis tohib alati heliseda.",

  ownTest: "Proovihäire",
  "ownTest.effect":
    "Häire tuleb ainult sulle, kõigi sinu kanalite kaudu. Kõne proovimiseks jäta vastamata.",
  "ownTest.start": "Proovi minu telefoni",
  "result.title": "Sinu proov kell {time}",
  "result.hint":
    "„Saadetud“ tähendab, et teenusepakkuja võttis selle vastu. Kontrolli, et nägid ja kuulsid seda.",
  "result.delivered": "Kohal",
  "result.sent": "Saadetud",
  "result.retrying": "Veel saatmata. Proovime edasi.",
  "result.failed": "Ebaõnnestus. Teata pealikule.",
  "result.not_set_up": "Sinu organisatsioonis seadistamata",
  "result.dead_address": "Pole enam kasutusel",
  "result.opted_out": "Oled selle keelanud",
  "result.undelivered": "Ei jõudnud sinu telefoni",
  "result.unanswered": "Klahvi ei vajutatud",
  "result.no_push": "Pole sisse lülitatud",
  "result.no_sms": "Number puudub",
  "result.no_voice": "Number puudub",
  "result.no_telegram": "Sidumata",
  "result.no_email": "Aadress puudub",
  "channel.push": "Teavitus",
  "channel.sms": "SMS",
  "channel.voice": "Kõne",
  "channel.telegram": "Telegram",
  "channel.email": "E-post",

  preferences: "Kuidas sind teavitatakse",
  "preferences.save": "Salvesta",
  "preferences.saved": "Salvestatud.",
  reserve: "Kutsu mind ka valvevälisel ajal",
  "reserve.hint": "Ainult siis, kui sinu üksuse meeskond pole koos.",
  email: "E-posti aadress",
  "email.hint": "Valikuline. Häired saadetakse ka sinna.",
  "night.volume": "Sireeni helitugevus öösel",
  "night.hint": "Teavitused, SMS-id ja kõned kasutavad telefoni enda helitugevust.",
  "night.from": "Öö algab",
  "night.until": "Öö lõpeb",
};
