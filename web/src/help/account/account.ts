import { computed } from "@preact/signals";
import { Problem } from "@shared/api/problem";
import { stored } from "@shared/storage";
import { api, type Schemas, unwrap } from "../api";
import { edit, profileToSend, withinLimits } from "../profile/profile";

export const login = stored("help.login", "");
export const isSignedIn = computed(() => login.value !== "");

/** A new password on another phone signs this one out, which shows as 404. */
export async function whileSignedIn<T>(pending: Promise<T>): Promise<T> {
  try {
    return await pending;
  } catch (error) {
    if (Problem.from(error).status === 404) login.value = "";
    throw error;
  }
}

export async function checkAccount(): Promise<void> {
  const before = login.peek();
  const found = await unwrap(api.GET("/v1/help/account")).catch(Problem.from);
  if (login.peek() !== before) return;
  if (!(found instanceof Problem)) login.value = found.login;
  else if (found.status === 404) login.value = "";
}

export async function openAccount(given: Schemas["SignIn"]): Promise<void> {
  const body = { ...given, profile: profileToSend() };
  login.value = (await unwrap(api.POST("/v1/help/account", { body }))).login;
}

/** The account's details win, but what it lacks is not wiped from the phone. */
export async function signIn(body: Schemas["SignIn"]): Promise<void> {
  const account = await unwrap(api.POST("/v1/help/session", { body }));
  const parts = Object.entries(withinLimits(account.profile));
  edit(Object.fromEntries(parts.filter(([, value]) => value.length > 0)));
  login.value = account.login;
}

export async function signOut(): Promise<void> {
  await unwrap(api.DELETE("/v1/help/session"));
  login.value = "";
}

export const saveToAccount = () =>
  whileSignedIn(unwrap(api.PUT("/v1/help/account/profile", { body: profileToSend() })));

export const changePassword = (body: Schemas["PasswordIn"]) =>
  whileSignedIn(unwrap(api.PUT("/v1/help/account/password", { body })));

export const listReports = () => whileSignedIn(unwrap(api.GET("/v1/help/account/reports")));

export async function deleteAccount(): Promise<void> {
  await whileSignedIn(unwrap(api.DELETE("/v1/help/account")));
  login.value = "";
}
