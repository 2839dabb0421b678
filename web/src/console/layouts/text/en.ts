export const en = {
  "layouts.about":
    "A layout tells Rebato where each part stands in a centre's messages. Teach one if the message log shows that they are read wrongly.",
  "layouts.add": "Teach a layout",
  "layouts.none": "You have taught no layout yet, so messages are read by the built-in ones.",
  "layouts.usedBy": "Used by",
  "layouts.unused": "Only sources set to Automatic",
  "layouts.anew": "Teach anew",
  "layouts.teaching": "You are teaching “{name}” anew. Nothing changes until you save.",
  "layouts.rename": "Rename",
  "layouts.remove": "No message will be read by it any more.",
  "layouts.remove.inUse":
    "A source uses this layout. It can be removed once the source has another.",

  marking: "Paste a message and mark its parts",
  "marking.subject": "Subject (optional)",
  "marking.hint":
    "Select words with the mouse or with Shift and the arrow keys, then press what they are. Just clicking in a line takes all of it, or its value after the colon.",
  "marking.as": "Mark “{words}” as",
  "marking.nothing": "Select some words in the message first.",
  "marking.wholeLine": "Take the whole line",
  "marking.done": "Marked as {part}: {words}",
  "marking.removed": "No longer marked: {words}",
  "marking.tooMany": "At most {count} marks. Remove one first.",
  "marking.marks": "Your marks",
  "marking.help": "Which part is which?",
  "marking.help.text":
    "Reference: the centre's number for the incident, by which updates find it.\nCallsigns: the units to alarm.\nPlace: what helps to find the address, such as a building or a cross street.\nCode: the centre's short code for what happened.\nStatus word: says whether this is an update, a stand-down or a test.\nTime ended: filled in only in a closing report, which alarms nobody.\nIgnore: left out of the alarm. What you leave unmarked usually goes into the notes.",

  "guide.summary":
    "To teach a layout, mark the words that tell what happened, then the address and the other parts.",
  "guide.text": "Now mark a part of the message itself, such as the address.",
  "guide.address":
    "The layout finds no address yet. Mark it, or the crew will not see where to go in large type.",
  "guide.working": "Working out the layout…",
  "guide.whole":
    "These parts cannot be told apart yet. Mark each one whole, without its label, and mark what stands between them too.",
  "guide.method":
    "The chosen method cannot tell these parts apart. Mark each one whole, or set the method to Automatic under More settings.",

  trial: "How it reads",
  "trial.empty": "Paste a message to see how it reads. Nobody is alarmed from this page.",
  "trial.source": "As if sent by",
  "trial.noSource": "No source in particular",
  "trial.automatic": "For now it is read automatically, by the layout “{layout}”.",
  "trial.noLayout": "For now it is read automatically, and no known layout fits it.",
  "trial.units": "Would alarm: {units}",
  "trial.default": "Names none of your units, so it would alarm the default unit, {unit}.",
  "trial.anyDefault": "Names none of your units, so it would alarm the source's default unit.",
  "trial.standsDown": "Would stand down a crew that is on this incident.",
  "trial.nobody": "Would alarm nobody.",
  "trial.leave": "Leave without saving",

  method: "Method",
  "method.labels": "By labels",
  "method.delimiter": "By a separator",
  "method.lines": "By the order of lines",
  "method.pattern": "By a pattern",
  "method.labels.about":
    "A layout by labels: each part is found by the word before it, wherever its line stands.",
  "method.delimiter.about":
    "A layout by a separator: the parts always come in this order, with {delimiter} between them.",
  "method.lines.about": "A layout by lines: the lines always come in this order.",
  "method.pattern.about":
    "A layout by a pattern: the words and signs around the parts must be the same each time.",
  "method.tab": "a tab",

  another: "Try another message",
  "another.hint":
    "Paste a second message from the same centre, to see that the layout fits more than one.",
  "another.needsDraft": "Mark the first message before you try a second.",
  "another.subject": "Its subject (optional)",
  "another.text": "The other message",
  "another.follows": "It follows the layout.",
  "another.strays":
    "The message does not follow the layout, so the crew would get its whole text too.",

  fine: "More settings",
  "fine.dates": "Order in dates",
  "fine.day_first": "Day first (31/12)",
  "fine.month_first": "Month first (12/31)",
  "fine.words": "The centre's own words",
  "fine.words.hint":
    "What it writes first, or as the status word, in each kind of message. Put commas between several. The usual words are known already.",
  "fine.pattern": "Your own pattern",
  "fine.pattern.hint":
    "For experts, and used instead of the marks: an RE2 pattern such as (?P<summary>.+) at (?P<address>.+). Its groups may be {groups}.",
  "refused.definition": "Your own pattern",
  "refused.definition.pattern": "Your own pattern",
  "refused.definition.words": "The centre's own words",
  "refused.sample.text": "Message",
  "refused.sample.subject": "Subject",
  "refused.grid": "Choose a coordinate grid from the list, or type its code, such as EPSG:3301.",

  saving: "Save the layout",
  "saving.source": "Use it for the source",
  "saving.source.hint":
    "That source's next message is read by it. Sources set to Automatic try it in any case.",
  "saving.noSource": "Change no source",
  "saving.sample": "The message is kept with the layout, so that it can be taught anew.",
};
