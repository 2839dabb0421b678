import type { en } from "./en";

export const es: typeof en = {
  equipment: "Material",
  "equipment.none": "Aún no hay nada en la lista de esta unidad.",
  "equipment.edit": "Editar la lista",
  "equipment.hint": "Lo que un incidente gasta de un consumible se resta de su cantidad.",
  "equipment.name": "Artículo",
  "equipment.new": "Artículo nuevo",
  "equipment.quantity": "Cantidad",
  "equipment.consumable": "Consumible",
  "equipment.noneLeft": "Agotado",
  "equipment.add": "Añadir un artículo",
  "equipment.remove": "Quitar {name}",
  "equipment.save": "Guardar la lista",
  "equipment.discard": "Descartar los cambios",
  "equipment.merged":
    "La lista ha cambiado mientras la editabas. Esos cambios se han unido a los tuyos: revísala y guarda de nuevo.",
  "equipment.clashes": "Donde ambos habéis cambiado algo queda lo tuyo: {names}.",
};
