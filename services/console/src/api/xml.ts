// S3's replies. The browser's own parser makes DOM nodes of text, which the console's policy forbids.
import { parseXml as parseDocument, XmlElement } from '@rgrove/parse-xml';

export type { XmlElement };

/** Returns the root element. */
export function parseXml(text: string): XmlElement {
  const { root } = parseDocument(text);
  if (root) return root;
  throw new Error('the reply is not XML');
}

/** In the document's order. */
export function childrenOf(parent: XmlElement, ...names: string[]): XmlElement[] {
  return parent.children.filter(
    (child): child is XmlElement => child instanceof XmlElement && names.includes(child.name),
  );
}

export function textOf(parent: XmlElement, name: string): string | undefined {
  return childrenOf(parent, name)[0]?.text;
}
