import type { en } from "./en";

export const es: typeof en = {
  phone: "Mi móvil",
  "own.unreachable": "Con esta aplicación cerrada no te puede llegar ninguna alarma.",
  "own.opted_out": "Has bloqueado las alarmas por SMS. Envía START al número del que llegan.",
  "own.dead_number": "Los SMS no llegan a tu número. Pide a tu jefe que lo revise.",
  "own.lost_app": "Tu móvil ha dejado de recibir notificaciones. Vuelve a activarlas.",
  "own.no_number":
    "No consta tu teléfono, así que no recibes SMS ni llamadas. Pide a tu jefe que lo añada.",

  push: "Alarmas con la aplicación cerrada",
  "push.on": "Activadas. La alarma aparece como notificación en este dispositivo.",
  "push.off": "Desactivadas. Este dispositivo solo muestra la alarma con la aplicación abierta.",
  "push.starting": "Conectando con el servicio de notificaciones…",
  "push.failed": "No se ha podido registrar este dispositivo, así que no cuentes con él.",
  "push.refused":
    "Las notificaciones están bloqueadas. Permítelas para Rebato en los ajustes del móvil o del navegador y vuelve aquí.",
  "push.needsHomeScreen":
    "En un iPhone o iPad, toca Compartir, luego Añadir a pantalla de inicio, y abre Rebato desde allí. Requiere iOS 16.4 o posterior.",
  "push.unsupported":
    "Esta ventana no admite notificaciones. Abre Rebato en su dirección https con un navegador actualizado.",
  "push.turnOn": "Activar las alarmas",
  "push.turnOff": "Desactivar en este dispositivo",
  "push.asked": "Se te avisa como reserva: falta dotación.",
  "push.sent": "✓ Se ha enviado «{answer}».",
  "push.tryAgain": "Reinténtalo o llama a tu jefe.",

  silent: "Modo silencio",
  "silent.limit":
    "Una aplicación web no puede sonar en modo silencio, Concentración o No molestar. Cerrada, da un solo aviso de notificación normal, sin sirena.",
  "silent.advice":
    "En los ajustes del móvil, permite Rebato en No molestar. Guarda el número que te escribe y te llama como un contacto que siempre pueda sonar.",

  ownTest: "Alarma de prueba",
  "ownTest.effect":
    "Te avisa solo a ti, por todos tus canales. No respondas si quieres probar también la llamada.",
  "ownTest.start": "Probar mi móvil",
  "result.title": "Tu prueba de las {time}",
  "result.hint":
    "«Enviado» significa que el proveedor lo aceptó. Comprueba que lo has visto y oído.",
  "result.delivered": "Ha llegado",
  "result.sent": "Enviado",
  "result.retrying": "Aún sin enviar. Se sigue intentando.",
  "result.failed": "Ha fallado. Avisa a tu jefe.",
  "result.not_set_up": "Sin configurar en tu organización",
  "result.dead_address": "Ya no está en uso",
  "result.opted_out": "Lo has bloqueado",
  "result.undelivered": "No llegó a tu móvil",
  "result.unanswered": "No se pulsó ninguna tecla",
  "result.no_push": "Sin activar",
  "result.no_sms": "Sin número",
  "result.no_voice": "Sin número",
  "result.no_telegram": "Sin vincular",
  "result.no_email": "Sin dirección",
  "channel.push": "Notificación",
  "channel.sms": "SMS",
  "channel.voice": "Llamada",
  "channel.telegram": "Telegram",
  "channel.email": "Correo",

  preferences: "Cómo se te avisa",
  "preferences.save": "Guardar",
  "preferences.saved": "Guardado.",
  reserve: "Avisarme fuera de servicio",
  "reserve.hint": "Solo cuando a tu unidad le falte dotación.",
  email: "Dirección de correo",
  "email.hint": "Opcional. Las alarmas también llegan allí.",
  "night.volume": "Volumen de la sirena de noche",
  "night.hint": "Las notificaciones, los SMS y las llamadas usan el volumen del móvil.",
  "night.from": "La noche empieza",
  "night.until": "La noche termina",
};
