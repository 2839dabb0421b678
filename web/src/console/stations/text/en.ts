export const en = {
  "station.turnout": "Turnout time, in minutes",
  "station.turnout.hint":
    "From the alarm until a unit rolls. The desk adds it to the travel time. Left empty, it counts as 5.",
  "station.turnoutIs": "Turnout: {minutes} min",
  "unit.driverSkill": "Skill that its driver needs",
  "unit.driverSkill.hint":
    "“driver”, or one of your own such as “ladder driver”. Only members who have it count as its drivers.",
  "unit.drivenBy": "Driver needs: {skill}",
  "unit.nobodyHasSkill": "Nobody in its crew has this skill yet. Give it to them under Members.",
  "unit.equipment": "Equipment",
  "member.newSkills": "Other skills",
  "member.newSkills.hint": "Any that are not listed above, with commas between them",
  "member.drives": "drives {units}",
};
