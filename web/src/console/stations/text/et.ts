import type { en } from "./en";

export const et: typeof en = {
  "station.turnout": "Väljasõiduaeg minutites",
  "station.turnout.hint":
    "Häirest üksuse väljasõiduni. See liidetakse sõiduajale. Tühjaks jätmisel arvestatakse 5.",
  "station.turnoutIs": "Väljasõit: {minutes} min",
  "unit.driverSkill": "Oskus, mida juht vajab",
  "unit.driverSkill.hint":
    "„driver” (juht) või enda oma, näiteks „redelauto juht”. Selle üksuse juhiks loetakse ainult neid, kellel see oskus on.",
  "unit.drivenBy": "Juht vajab: {skill}",
  "unit.nobodyHasSkill": "Kellelgi meeskonnast pole veel seda oskust. Lisa see liikmete lehel.",
  "unit.equipment": "Varustus",
  "member.newSkills": "Muud oskused",
  "member.newSkills.hint": "Need, mida ülal pole, komadega eraldatult",
  "member.drives": "juhib: {units}",
};
