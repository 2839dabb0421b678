import type { en } from "./en";

export const et: typeof en = {
  "search.hint": "Aadress, koht, A & B, tee ja km või koordinaadid",
  "search.list": "Leitud kohad",
  "search.none": "Kohta ei leitud. Tekst jääb nii, nagu sisestatud.",
  "search.kept": "Tekst jääb nii, nagu sisestatud.",
  "search.placedAt": "Paigutatud selle järgi: {at}.",
  "search.kind.address": "aadress",
  "search.kind.street": "tänav",
  "search.kind.crossing": "ristmik",
  "search.kind.place": "koht",
  "search.kind.town": "asula",
  "search.kind.kilometre": "kilomeeter",
  "search.kind.coordinates": "koordinaadid",
  "search.doubt.spelling": "Erineb sisestatust.",
  "search.doubt.words_ignored": "Osa tekstist ei sobi selle kohaga.",
  "search.doubt.number_unknown": "Seda majanumbrit kaardil pole.",
  "search.doubt.between_milestones": "Hinnatud kahe kilomeetriposti vahele.",
  "search.doubt.kilometre_unknown": "Seda kilomeetrit kaardil pole, on ainult tee.",
  "search.doubt.nearby": "Lähim nimega koht.",
  "search.doubt.coordinates": "Kontrolli kaardilt: koordinaate parandati või need on kahtlased.",
  "search.doubt.outside": "Välisest geokodeerijast.",
};
