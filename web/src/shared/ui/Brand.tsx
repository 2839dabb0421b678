export function Brand() {
  return <span class="brand">Rebato</span>;
}
