export const en = {
  telegram: "Telegram",
  linked: "Linked",
  notLinked: "Not linked",
  unlink: "Unlink",
  open: "Open Telegram",
  qrCode: "The link as a QR code",
  worksOnce: "The link works once, until {time}. Do not pass it on.",
  "own.about":
    "Get alarms in Telegram too, and answer with its buttons. It does not ring on a muted phone.",
  "own.link": "Link Telegram",
  "own.how": "Open Telegram, or scan the code with your phone, and press Start.",
  groups: "Telegram groups",
  "groups.about":
    "A station's alarms also go to its group, where everyone can read them. Only crew members who have linked their own Telegram can answer.",
  "group.link": "Link a group",
  "group.change": "Change group",
  "group.how": "Open Telegram, or scan the code with your phone, and choose the group.",
  "group.failing": "Not getting alarms",
  "group.gone": "The bot has been removed or may not write there. Link the group again.",
  "group.refused": "Telegram refused the last message. See the health page.",
};
