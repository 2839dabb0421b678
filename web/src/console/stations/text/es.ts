import type { en } from "./en";

export const es: typeof en = {
  "station.turnout": "Tiempo de salida, en minutos",
  "station.turnout.hint":
    "Desde la alarma hasta que sale una unidad. El despacho lo suma al trayecto. Si se deja vacío, cuenta como 5.",
  "station.turnoutIs": "Salida: {minutes} min",
  "unit.driverSkill": "Aptitud que necesita su conductor",
  "unit.driverSkill.hint":
    "«driver» (conductor) o una propia, como «conductor de autoescala». Solo quienes la tienen cuentan como sus conductores.",
  "unit.drivenBy": "El conductor necesita: {skill}",
  "unit.nobodyHasSkill": "Nadie de su dotación tiene aún esta aptitud. Dásela en Miembros.",
  "unit.equipment": "Material",
  "member.newSkills": "Otras aptitudes",
  "member.newSkills.hint": "Las que no estén arriba, separadas por comas",
  "member.drives": "conduce {units}",
};
