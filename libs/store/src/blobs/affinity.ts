/**
 * Rules on which nodes get copies: a label, `==` or `!=`, and a value in which `*` stands for any
 * text. A `~` before the value makes the rule a preference. A node without the label equals nothing.
 */
import * as z from 'zod';

const RULE = /^\s*([\w./-]+)\s*(==|!=)(~?)\s*([^\s=~][^=]{0,254}?)\s*$/;

type Labels = Record<string, string>;

export const affinityRuleSchema = z.string().regex(RULE, {
  error: ({ input }) =>
    `${JSON.stringify(input)} is no affinity rule; expected the likes of rack!=r2 or disk==~ssd`,
});

export class Affinity {
  private readonly hard: ((labels: Labels) => boolean)[] = [];
  private readonly soft: ((labels: Labels) => boolean)[] = [];

  constructor(rules: string[]) {
    for (const rule of rules) {
      const [, label = '', operator, isSoft, pattern = ''] = RULE.exec(rule) ?? [];
      const pieces = pattern.split('*');
      (isSoft ? this.soft : this.hard).push((labels) => {
        const value = Object.hasOwn(labels, label) ? labels[label] : undefined;
        return (value !== undefined && matches(value, pieces)) === (operator === '==');
      });
    }
  }

  allows(labels: Labels): boolean {
    return this.hard.every((holds) => holds(labels));
  }

  /** The number of preferences that a node goes against. */
  dislike(labels: Labels): number {
    return this.soft.filter((holds) => !holds(labels)).length;
  }
}

/** `pieces` are the texts between a pattern's stars. */
function matches(value: string, [first = '', ...pieces]: string[]): boolean {
  const last = pieces.pop();
  if (last === undefined) return value === first;
  if (!value.startsWith(first)) return false;
  let at = first.length;
  for (const piece of pieces) {
    at = value.indexOf(piece, at);
    if (at < 0) return false;
    at += piece.length;
  }
  return value.slice(at).endsWith(last);
}
