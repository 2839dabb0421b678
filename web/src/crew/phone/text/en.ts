export const en = {
  phone: "My phone",
  "own.unreachable": "No alarm can reach you while this app is closed.",
  "own.opted_out":
    "You have blocked the alarms by SMS. Text START to the number that they come from.",
  "own.dead_number": "SMS do not reach your number. Ask your chief to check it.",
  "own.lost_app": "Your phone has stopped taking notifications. Turn them on again.",
  "own.no_number":
    "You have no phone number here, so you get no SMS and no call. Ask your chief to add it.",

  push: "Alarms while the app is closed",
  "push.on": "On. An alarm shows as a notification on this device.",
  "push.off": "Off. This device shows an alarm only while the app is open.",
  "push.starting": "Connecting to the notification service…",
  "push.failed": "This device could not be registered, so do not count on it.",
  "push.refused":
    "Notifications are blocked. Allow them for Rebato in the phone's or the browser's settings, then come back.",
  "push.needsHomeScreen":
    "On an iPhone or iPad, tap Share, then Add to Home Screen, and open Rebato from there. It needs iOS 16.4 or later.",
  "push.unsupported":
    "This window cannot take notifications. Open Rebato at its https address in an up-to-date browser.",
  "push.turnOn": "Turn on alarms",
  "push.turnOff": "Turn off on this device",
  "push.asked": "You are asked as a reserve: the unit is short.",
  "push.sent": "✓ “{answer}” has been sent.",
  "push.tryAgain": "Try again, or phone your chief.",

  silent: "Silent mode",
  "silent.limit":
    "A web app cannot ring through silent mode, Focus or Do Not Disturb. While closed, it gives one ordinary notification sound, and no siren.",
  "silent.advice":
    "In the phone's settings, let Rebato through Do Not Disturb. Save the number that texts and calls you as a contact that may always ring.",

  ownTest: "Test alarm",
  "ownTest.effect":
    "Alarms only you, by every channel that you have. Leave it unanswered to try the call too.",
  "ownTest.start": "Test my phone",
  "result.title": "Your test at {time}",
  "result.hint": "“Sent” means that the provider took it. Check that you saw and heard it.",
  "result.delivered": "Arrived",
  "result.sent": "Sent",
  "result.retrying": "Not sent yet. Still trying.",
  "result.failed": "Failed. Tell your chief.",
  "result.not_set_up": "Not set up for your organisation",
  "result.dead_address": "No longer in use",
  "result.opted_out": "You have blocked it",
  "result.undelivered": "Did not reach your phone",
  "result.unanswered": "No key was pressed",
  "result.no_push": "Not turned on",
  "result.no_sms": "No number",
  "result.no_voice": "No number",
  "result.no_telegram": "Not linked",
  "result.no_email": "No address",
  "channel.push": "Notification",
  "channel.sms": "SMS",
  "channel.voice": "Call",
  "channel.telegram": "Telegram",
  "channel.email": "E-mail",

  preferences: "How you are alarmed",
  "preferences.save": "Save",
  "preferences.saved": "Saved.",
  reserve: "Ask me when I am off duty",
  "reserve.hint": "Only when your unit is short of crew.",
  email: "E-mail address",
  "email.hint": "Optional. Alarms go there as well.",
  "night.volume": "Siren volume at night",
  "night.hint": "Notifications, SMS and calls keep the phone's own volume.",
  "night.from": "Night begins",
  "night.until": "Night ends",
};
