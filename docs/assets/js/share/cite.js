// A figure's citation, in three formats.

/**
 * @param {string} name
 * @param {Declaration} declaration
 * @param {string} link
 * @returns {import("./dialog.js").Item[]}
 */
export function citations(name, { title, author, version, released }, link) {
  const year = released.slice(0, 4);
  const now = new Date();
  const today = new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
  const plain = `${author} (${year}). ${title} [interactive figure]. Viraly, version ${version}. ${link} (accessed ${today}).`;
  const bibtex = [
    `@misc{viraly-${name},`,
    `  author = {{${author}}},`,
    `  title = {{${forTeX(title)}}},`,
    "  howpublished = {Interactive figure in Viraly},",
    `  year = {${year}},`,
    `  note = {Version ${version}},`,
    `  url = {${link}},`,
    `  urldate = {${today}}`,
    "}",
  ].join("\n");
  // The comma marks the author as an organisation, not a first and a last name.
  const fields = {
    TY: "ELEC",
    AU: `${author},`,
    TI: title,
    T2: "Viraly",
    PY: year,
    ET: version,
    UR: link,
    Y2: today.replaceAll("-", "/"),
    ER: "",
  };
  const ris = Object.entries(fields)
    .map(([tag, value]) => `${tag}  - ${value}\r\n`)
    .join("");
  return [
    { label: "Plain text", text: plain },
    { label: "BibTeX", text: bibtex, file: { label: "Download .bib", name: `viraly-${name}.bib`, text: bibtex } },
    { label: "RIS", text: ris, file: { label: "Download .ris", name: `viraly-${name}.ris`, text: ris } },
  ];
}

/** @param {string} title */
function forTeX(title) {
  const greek = { β: "beta", λ: "lambda" };
  return title
    .replace(/[&%$#{}]/g, "\\$&")
    .replace(/\b(\w)_(\w)\b|_/g, (_, symbol, index) => (symbol ? `$${symbol}_${index}$` : "\\_"))
    .replace(/[βλ]/g, (letter) => `$\\${greek[/** @type {"β" | "λ"} */ (letter)]}$`);
}
