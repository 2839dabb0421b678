import type { en } from "./en";

export const es: typeof en = {
  "layouts.about":
    "Un formato indica a Rebato dónde está cada parte en los mensajes de una central. Enseña uno si el registro muestra que se leen mal.",
  "layouts.add": "Enseñar un formato",
  "layouts.none": "Aún no has enseñado ningún formato: los mensajes se leen con los incluidos.",
  "layouts.usedBy": "Lo usan",
  "layouts.unused": "Solo las fuentes en Automático",
  "layouts.anew": "Enseñar de nuevo",
  "layouts.teaching": "Estás enseñando de nuevo «{name}». Nada cambia hasta que guardes.",
  "layouts.rename": "Renombrar",
  "layouts.remove": "Ya no se leerá ningún mensaje con él.",
  "layouts.remove.inUse":
    "Una fuente usa este formato. Podrá eliminarse cuando la fuente tenga otro.",

  marking: "Pega un mensaje y marca sus partes",
  "marking.subject": "Asunto (opcional)",
  "marking.hint":
    "Selecciona palabras con el ratón o con Mayús y las flechas, y pulsa lo que son. Un clic en una línea la toma entera, o su valor tras los dos puntos.",
  "marking.as": "Marcar «{words}» como",
  "marking.nothing": "Selecciona antes unas palabras del mensaje.",
  "marking.wholeLine": "Tomar la línea entera",
  "marking.done": "Marcado como {part}: {words}",
  "marking.removed": "Ya no está marcado: {words}",
  "marking.tooMany": "Como mucho {count} marcas. Quita antes una.",
  "marking.marks": "Tus marcas",
  "marking.help": "¿Qué es cada parte?",
  "marking.help.text":
    "Referencia: el número que la central da al incidente, por el que lo encuentran las actualizaciones.\nIndicativos: las unidades a las que avisar.\nLugar: lo que ayuda a encontrar la dirección, como un edificio o un cruce.\nCódigo: la clave de la central para lo ocurrido.\nPalabra de estado: dice si es una actualización, una anulación o una prueba.\nHora de fin: solo figura en un informe final, que no avisa a nadie.\nIgnorar: se omite de la alarma. Lo que no marques suele ir a las notas.",

  "guide.summary":
    "Para enseñar un formato, marca las palabras que dicen qué ha pasado, y luego la dirección y las demás partes.",
  "guide.text": "Ahora marca una parte del propio mensaje, como la dirección.",
  "guide.address":
    "El formato aún no encuentra la dirección. Márcala, o la dotación no verá en grande adónde ir.",
  "guide.working": "Deduciendo el formato…",
  "guide.whole":
    "Aún no se pueden distinguir estas partes. Marca cada una entera, sin su etiqueta, y también lo que hay entre ellas.",
  "guide.method":
    "El método elegido no distingue estas partes. Marca cada una entera o pon el método en Automático, en Más ajustes.",

  trial: "Cómo se lee",
  "trial.empty": "Pega un mensaje para ver cómo se lee. Desde esta página no se avisa a nadie.",
  "trial.source": "Como si lo enviara",
  "trial.noSource": "Ninguna fuente en concreto",
  "trial.automatic": "Por ahora se lee automáticamente, con el formato «{layout}».",
  "trial.noLayout": "Por ahora se lee automáticamente, y no encaja en ningún formato conocido.",
  "trial.units": "Avisaría a: {units}",
  "trial.default": "No nombra ninguna de tus unidades: avisaría a la unidad por defecto, {unit}.",
  "trial.anyDefault":
    "No nombra ninguna de tus unidades: avisaría a la unidad por defecto de la fuente.",
  "trial.standsDown": "Anularía la salida de una dotación que esté en este incidente.",
  "trial.nobody": "No avisaría a nadie.",
  "trial.leave": "Salir sin guardar",

  method: "Método",
  "method.labels": "Por etiquetas",
  "method.delimiter": "Por un separador",
  "method.lines": "Por el orden de las líneas",
  "method.pattern": "Por un patrón",
  "method.labels.about":
    "Un formato por etiquetas: cada parte se reconoce por la palabra que la precede, esté donde esté su línea.",
  "method.delimiter.about":
    "Un formato por separador: las partes llegan siempre en este orden, con {delimiter} entre ellas.",
  "method.lines.about": "Un formato por líneas: las líneas llegan siempre en este orden.",
  "method.pattern.about":
    "Un formato por patrón: las palabras y los signos que rodean las partes deben ser siempre los mismos.",
  "method.tab": "un tabulador",

  another: "Probar otro mensaje",
  "another.hint":
    "Pega un segundo mensaje de la misma central para comprobar que el formato sirve para más de uno.",
  "another.needsDraft": "Marca el primer mensaje antes de probar otro.",
  "another.subject": "Su asunto (opcional)",
  "another.text": "El otro mensaje",
  "another.follows": "Sigue el formato.",
  "another.strays":
    "El mensaje no sigue el formato, así que la dotación recibiría también el texto completo.",

  fine: "Más ajustes",
  "fine.dates": "Orden de las fechas",
  "fine.day_first": "Primero el día (31/12)",
  "fine.month_first": "Primero el mes (12/31)",
  "fine.words": "Palabras propias de la central",
  "fine.words.hint":
    "Lo que escribe al principio, o como palabra de estado, en cada tipo de mensaje. Separa varias con comas. Las habituales ya se conocen.",
  "fine.pattern": "Tu propio patrón",
  "fine.pattern.hint":
    "Para expertos; sustituye a las marcas: un patrón RE2 como (?P<summary>.+) en (?P<address>.+). Sus grupos pueden ser {groups}.",
  "refused.definition": "Tu propio patrón",
  "refused.definition.pattern": "Tu propio patrón",
  "refused.definition.words": "Palabras propias de la central",
  "refused.sample.text": "Mensaje",
  "refused.sample.subject": "Asunto",
  "refused.grid":
    "Elige un sistema de coordenadas de la lista o escribe su código, como EPSG:25830.",

  saving: "Guardar el formato",
  "saving.source": "Usarlo para la fuente",
  "saving.source.hint":
    "El próximo mensaje de esa fuente se leerá con él. Las fuentes en Automático lo prueban de todos modos.",
  "saving.noSource": "No cambiar ninguna fuente",
  "saving.sample": "El mensaje se guarda con el formato para poder enseñarlo de nuevo.",
};
