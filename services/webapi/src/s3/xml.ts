import { describeIssues } from '@mobula/runtime';
import { SaxesParser } from 'saxes';
import * as z from 'zod';
import { malformedXml } from './errors.ts';

const MAX_DEPTH = 8;
const MAX_ELEMENTS = 100_000;
const NAMESPACE = 'http://s3.amazonaws.com/doc/2006-03-01/';
const ROOTS_WITHOUT_NAMESPACE = ['Error', 'PostResponse'];
/** Control characters too, since a parser would turn a raw carriage return into a line feed. */
const NEEDS_ESCAPE = /[&<>\p{Cc}]/u;
const ESCAPED = new RegExp(NEEDS_ESCAPE, 'gu');
/** V8 gives a much longer string fresh pages of its own, which costs more than filling them. */
const MAX_PIECE_CHARS = 32 * 1024;
const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;' };

/**
 * An array repeats its element, and undefined leaves it out. A name may be followed by attributes.
 * The empty name puts its content in place, which lets different elements alternate.
 */
export type Xml = string | number | boolean | undefined | Xml[] | { [name: string]: Xml };

export function renderXml(root: string, content: Xml): Buffer {
  const name = ROOTS_WITHOUT_NAMESPACE.includes(root) ? root : `${root} xmlns="${NAMESPACE}"`;
  const writer = new Writer();
  writer.add(name, content);
  return writer.finish();
}

class Writer {
  private readonly pieces: Buffer[] = [];
  private text = '<?xml version="1.0" encoding="UTF-8"?>\n';

  add(opening: string, content: Xml): void {
    if (content === undefined) return;
    if (Array.isArray(content)) {
      for (const item of content) this.add(opening, item);
      return;
    }
    const { open, close } = tagsFor(opening);
    if (typeof content !== 'object') {
      const inner =
        typeof content === 'string' && NEEDS_ESCAPE.test(content)
          ? content.replace(ESCAPED, escape)
          : content;
      this.text += open + String(inner) + close;
      return;
    }
    this.text += open;
    for (const name in content) this.add(name, content[name]);
    this.text += close;
    if (this.text.length > MAX_PIECE_CHARS) this.flush();
  }

  finish(): Buffer {
    this.flush();
    return Buffer.concat(this.pieces);
  }

  private flush(): void {
    this.pieces.push(Buffer.from(this.text));
    this.text = '';
  }
}

/** Element names come from our own code, so there are few. */
const tags = new Map([['', { open: '', close: '' }]]);

function tagsFor(opening: string): { open: string; close: string } {
  let pair = tags.get(opening);
  if (!pair)
    tags.set(opening, (pair = { open: `<${opening}>`, close: `</${opening.replace(/ .*/, '')}>` }));
  return pair;
}

function escape(character: string): string {
  return ENTITIES[character] ?? `&#${character.charCodeAt(0)};`;
}

/** An element is its exact text, or an object of its children. Attributes are dropped. */
type Parsed = string | { [name: string]: Parsed | Parsed[] };

/** Parses a document with this root, whose content fits `schema`. It knows no custom entities. */
export function parseXml<Schema extends z.ZodType>(
  body: Buffer,
  root: string,
  schema: Schema,
): z.output<Schema> {
  let document: Parsed;
  try {
    document = toTree(new TextDecoder('utf-8', { fatal: true }).decode(body));
  } catch (error) {
    throw malformedXml(`the body is not well-formed UTF-8 XML: ${(error as Error).message}`);
  }
  if (typeof document === 'string' || !(root in document)) throw malformedXml(`expected <${root}>`);
  const result = schema.safeParse(document[root]);
  if (result.success) return result.data;
  throw malformedXml(`in <${root}>, ${describeIssues(result.error).slice(0, 3).join('; ')}`);
}

function toTree(text: string): Parsed {
  const blank = () => ({ text: '', children: new Map<string, Parsed[]>() });
  const valueOf = ({ text, children }: ReturnType<typeof blank>): Parsed =>
    children.size === 0
      ? text
      : Object.fromEntries(
          [...children].map(([name, all]) => [name, all.length === 1 ? (all[0] ?? '') : all]),
        );

  const parents: ReturnType<typeof blank>[] = [];
  let [open, count] = [blank(), 0];
  const parser = new SaxesParser({ position: false });
  parser.on('doctype', () => parser.fail('a DOCTYPE is not allowed'));
  parser.on('text', (more) => (open.text += more));
  parser.on('cdata', (more) => (open.text += more));
  parser.on('opentag', () => {
    if (parents.push(open) > MAX_DEPTH || ++count > MAX_ELEMENTS) parser.fail('too many elements');
    open = blank();
  });
  parser.on('closetag', ({ name }) => {
    const value = valueOf(open);
    open = parents.pop() ?? open;
    if (!open.children.get(name)?.push(value)) open.children.set(name, [value]);
  });
  parser.write(text).close();
  return valueOf(open);
}

/** An element with these children and no others. */
export function element<Shape extends z.ZodRawShape>(shape: Shape) {
  const isEmpty = (value: unknown) => typeof value === 'string' && value.trim() === '';
  return z.preprocess((value) => (isEmpty(value) ? {} : value), z.strictObject(shape));
}

/** An element that may occur any number of times. */
export function many<Item extends z.ZodType>(item: Item) {
  return z.preprocess((value) => [value].flat(), z.array(item)).default([]);
}

export const integer = z
  .string()
  .trim()
  .regex(/^-?\d{1,15}$/, 'expected a whole number')
  .transform(Number);
export const boolean = z.stringbool({ truthy: ['true'], falsy: ['false'] });
