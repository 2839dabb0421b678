export const en = {
  equipment: "Equipment",
  "equipment.none": "Nothing is on this unit's list yet.",
  "equipment.edit": "Edit the list",
  "equipment.hint": "What an incident uses of a consumable is taken off its quantity.",
  "equipment.name": "Item",
  "equipment.new": "New item",
  "equipment.quantity": "Quantity",
  "equipment.consumable": "Consumable",
  "equipment.noneLeft": "None left",
  "equipment.add": "Add an item",
  "equipment.remove": "Remove {name}",
  "equipment.save": "Save the list",
  "equipment.discard": "Discard changes",
  "equipment.merged":
    "The list changed while you were editing. Those changes are now joined with yours: check it and save again.",
  "equipment.clashes": "Yours stands where both changed: {names}.",
};
