/** Has the browser ask before the page is closed, until the returned function is called. */
export function guardUnsaved(): () => void {
  const ask = (event: Event) => event.preventDefault();
  addEventListener("beforeunload", ask);
  return () => removeEventListener("beforeunload", ask);
}
