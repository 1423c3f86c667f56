// An entry that both BibTeX and biber compile. The document needs the package url, which hyperref and biblatex load.

/** A short name that differs from address to address: the 32-bit FNV-1a hash. */
function keyOf(address: string): string {
  let hash = 0x811c9dc5;
  for (let i = 0; i < address.length; i++) hash = Math.imul(hash ^ address.charCodeAt(i), 0x01000193);
  return `pmcore-${(hash >>> 0).toString(36)}`;
}

/** Classical styles print no `url` field, and biblatex takes no bare # or % in any other. */
function printed(address: string): string {
  return address.replace(/([#%])|[^#%]+/g, (piece, sign) => (sign ? `\\${sign}` : `\\path{${piece}}`));
}

export function bibtex(title: string, site: string, address: string, today: Date): string {
  return [
    `@misc{${keyOf(address)},`,
    `  key = {${site}},`,
    `  title = {{${title.replace(/[#$%&_{}]/g, "\\$&")}}},`,
    `  howpublished = {${site}, ${printed(address)}},`,
    `  url = {${address}},`,
    `  year = {${today.getFullYear()}},`,
    `  note = {Accessed ${today.toISOString().slice(0, 10)}}`,
    "}",
  ].join("\n");
}
