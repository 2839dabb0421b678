import type { en } from "./en";

export const et: typeof en = {
  telegram: "Telegram",
  linked: "Seotud",
  notLinked: "Sidumata",
  unlink: "Eemalda seos",
  open: "Ava Telegram",
  qrCode: "Link QR-koodina",
  worksOnce: "Link töötab ühe korra, kuni kella {time}. Ära jaga seda.",
  "own.about":
    "Saa häireid ka Telegrami ja vasta selle nuppudega. Vaigistatud telefonis see ei helise.",
  "own.link": "Seo Telegram",
  "own.how": "Ava Telegram või skanni kood telefoniga ja vajuta Start.",
  groups: "Telegrami grupid",
  "groups.about":
    "Komando häired lähevad ka selle gruppi, kus kõik saavad neid lugeda. Vastata saavad ainult meeskonnaliikmed, kes on oma Telegrami sidunud.",
  "group.link": "Seo grupp",
  "group.change": "Vaheta gruppi",
  "group.how": "Ava Telegram või skanni kood telefoniga ja vali grupp.",
  "group.failing": "Ei saa häireid",
  "group.gone": "Bot on eemaldatud või ei tohi sinna kirjutada. Seo grupp uuesti.",
  "group.refused": "Telegram keeldus viimasest sõnumist. Vaata seisundi lehte.",
};
