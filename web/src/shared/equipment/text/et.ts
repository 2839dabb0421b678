import type { en } from "./en";

export const et: typeof en = {
  equipment: "Varustus",
  "equipment.none": "Selle üksuse nimekirjas pole veel midagi.",
  "equipment.edit": "Muuda nimekirja",
  "equipment.hint": "Sündmusel kasutatud kulumaterjal arvatakse kogusest maha.",
  "equipment.name": "Ese",
  "equipment.new": "Uus ese",
  "equipment.quantity": "Kogus",
  "equipment.consumable": "Kulumaterjal",
  "equipment.noneLeft": "Otsas",
  "equipment.add": "Lisa ese",
  "equipment.remove": "Eemalda {name}",
  "equipment.save": "Salvesta nimekiri",
  "equipment.discard": "Loobu muudatustest",
  "equipment.merged":
    "Nimekiri muutus vahepeal. Need muudatused on nüüd sinu omadega ühendatud: vaata üle ja salvesta uuesti.",
  "equipment.clashes": "Kus muutsite mõlemad, jäi sinu oma: {names}.",
};
