import type { Member } from "@shared/api/types";
import type { Roster } from "../data";

export const DRIVER = "driver";

/** The server keeps skills in lower case. */
export const mayDrive = (member: Member, skill: string) =>
  member.skills.includes(skill.toLowerCase());

/** Every skill that a member has or a vehicle needs, so that each is spelt only once. */
export function skillsIn({ members, units }: Pick<Roster, "members" | "units">): string[] {
  const named = [
    ...members.flatMap(({ skills }) => skills),
    ...units.map((unit) => unit.driver_skill),
  ];
  return [...new Set([DRIVER, ...named.sort()])];
}
