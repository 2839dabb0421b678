import type { en } from "./en";

export const es: typeof en = {
  "nav.alarm": "Alarma ({count})",
  "nav.duty": "Guardia",
  "nav.past": "Anteriores",
  toConsole: "Consola",

  "duty.on": "Recibirás las alarmas.",
  "duty.off": "No recibirás alarmas.",
  "duty.count": "De guardia: {people}. Conductores: {drivers}.",
  "duty.noCallout": "No hay ninguna salida abierta.",
  "duty.noStation":
    "No perteneces a ningún parque y no recibirás alarmas. Pide a tu jefe que te añada.",

  "alarm.yourAnswer": "Tu respuesta",
  "alarm.question": "{callsign}: ¿acudes?",
  "alarm.silenced": "Silenciada en este teléfono. {callsign} aún espera tu respuesta.",
  "alarm.accepted": "La dotación sabe que acudes.",
  "alarm.declined": "No acudes. Puedes seguir mirando o cambiar tu respuesta.",
  "alarm.offDuty": "No estabas de guardia y no se te avisó. Aún puedes acudir.",
  "alarm.otherCrew": "No formas parte de esta dotación.",
  "alarm.needsAnswer": "Responde ya",
  "alarm.watching": "Observando",
  "alarm.sending": "Enviando «{answer}»…",
  "alarm.notSent": "«{answer}» no ha llegado.",
  "alarm.notSentShort": "Sin enviar",
  "alarm.retrying": "Se sigue intentando. También puedes responder por SMS o llamar a tu jefe.",

  "standDown.title": "Anulada: {callsign}",
  "standDown.text": "No acudas. Anulada el {time}.",
  "standDown.dismiss": "Entendido",

  "sound.title": "Sonido de alarma",
  "sound.notArmed": "El sonido está apagado. Toca aquí para que suenen las alarmas.",
  "sound.limit":
    "Esta aplicación web solo suena mientras está abierta, y un teléfono bloqueado puede suspenderla. Mantén alto también el tono de SMS.",
  "sound.test": "Probar el sonido",
  "sound.stopTest": "Detener la prueba",
  "sound.silence": "Silenciar",
};
