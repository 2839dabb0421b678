import type { en } from "./en";

export const es: typeof en = {
  "search.hint": "Dirección, lugar, A con B, ruta y km, o coordenadas",
  "search.list": "Lugares encontrados",
  "search.none": "No se encontró el lugar. El texto queda como se escribió.",
  "search.kept": "El texto queda como se escribió.",
  "search.placedAt": "Situado junto a {at}.",
  "search.kind.address": "dirección",
  "search.kind.street": "calle",
  "search.kind.crossing": "cruce",
  "search.kind.place": "lugar",
  "search.kind.town": "localidad",
  "search.kind.kilometre": "kilómetro",
  "search.kind.coordinates": "coordenadas",
  "search.doubt.spelling": "No coincide del todo con lo escrito.",
  "search.doubt.words_ignored": "Parte del texto no corresponde a este lugar.",
  "search.doubt.number_unknown": "Este número no está en el mapa.",
  "search.doubt.between_milestones": "Estimado entre dos hitos.",
  "search.doubt.kilometre_unknown": "Este kilómetro no está en el mapa; solo la vía.",
  "search.doubt.nearby": "Lo más cercano con nombre.",
  "search.doubt.coordinates": "Comprobar en el mapa: las coordenadas se corrigieron o son dudosas.",
  "search.doubt.outside": "Del geocodificador externo.",
};
