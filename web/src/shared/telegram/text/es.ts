import type { en } from "./en";

export const es: typeof en = {
  telegram: "Telegram",
  linked: "Vinculado",
  notLinked: "Sin vincular",
  unlink: "Desvincular",
  open: "Abrir Telegram",
  qrCode: "El enlace como código QR",
  worksOnce: "El enlace sirve una vez, hasta las {time}. No lo compartas.",
  "own.about":
    "Recibe las alarmas también en Telegram y responde con sus botones. No suena con el teléfono en silencio.",
  "own.link": "Vincular Telegram",
  "own.how": "Abre Telegram, o escanea el código con tu teléfono, y pulsa Iniciar.",
  groups: "Grupos de Telegram",
  "groups.about":
    "Las alarmas de un parque llegan también a su grupo, donde todos pueden leerlas. Solo puede responder la dotación que haya vinculado su Telegram.",
  "group.link": "Vincular un grupo",
  "group.change": "Cambiar de grupo",
  "group.how": "Abre Telegram, o escanea el código con tu teléfono, y elige el grupo.",
  "group.failing": "No recibe alarmas",
  "group.gone": "El bot ha sido expulsado o no puede escribir. Vincula el grupo de nuevo.",
  "group.refused": "Telegram rechazó el último mensaje. Consulta la página de estado.",
};
