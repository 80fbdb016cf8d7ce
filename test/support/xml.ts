import { SaxesParser } from "saxes";

/** Throws unless the text is well-formed XML with its namespaces declared. Gives its elements in order. */
export function readXml(text) {
  const elements = [];
  const open = [];
  const parser = new SaxesParser({ xmlns: true });
  parser.on("opentag", ({ name, attributes }) => {
    const values = Object.fromEntries(Object.values(attributes).map((each) => [each.name, each.value]));
    open.push({ name, attributes: values, text: "", parent: open.at(-1)?.name });
    elements.push(open.at(-1));
  });
  for (const event of ["text", "cdata"]) {
    parser.on(event, (data) => {
      if (open.length > 0) open.at(-1).text += data;
    });
  }
  parser.on("closetag", () => open.pop());
  parser.write(text).close();
  return elements;
}

export const textsOf = (xml, name) =>
  readXml(xml)
    .filter((element) => element.name === name)
    .map((element) => element.text);
