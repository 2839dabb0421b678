export const en = {
  "nav.alarm": "Alarm ({count})",
  "nav.duty": "Duty",
  "nav.past": "Past",
  toConsole: "Console",

  "duty.on": "You will be alarmed.",
  "duty.off": "You will not be alarmed.",
  "duty.count": "On duty: {people}. Drivers among them: {drivers}.",
  "duty.noCallout": "No callout is open.",
  "duty.noStation":
    "You belong to no station, so no alarm will reach you. Ask your chief to add you.",

  "alarm.yourAnswer": "Your answer",
  "alarm.question": "{callsign}: are you coming?",
  "alarm.silenced": "Silenced on this phone. {callsign} still needs your answer.",
  "alarm.accepted": "The crew knows you are coming.",
  "alarm.declined": "You are not coming. You can keep watching, or change your answer.",
  "alarm.offDuty": "You were off duty and were not alarmed. You can still come.",
  "alarm.otherCrew": "You are not in this unit's crew.",
  "alarm.needsAnswer": "Answer now",
  "alarm.watching": "Watching",
  "alarm.sending": "Sending “{answer}”…",
  "alarm.notSent": "“{answer}” has not got through.",
  "alarm.notSentShort": "Not sent",
  "alarm.retrying": "Still trying. You can also reply by SMS or phone your chief.",

  "standDown.title": "Stand down: {callsign}",
  "standDown.text": "Do not come. Cancelled {time}.",
  "standDown.dismiss": "Understood",

  "sound.title": "Alarm sound",
  "sound.notArmed": "Sound is off. Tap here so that alarms can ring.",
  "sound.limit":
    "This web app rings only while it is open, and a locked phone may put it to sleep. Keep your SMS tone loud as well.",
  "sound.test": "Test the sound",
  "sound.stopTest": "Stop the test",
  "sound.silence": "Silence",
};
