import { type Failure, unreadable } from './failure.ts';

/** How long a read waits on a silent node before it turns to another copy. */
export const STALL_MS = 600;

/**
 * Asks the nodes in order, and resolves to the first answer. The next node is asked as soon as one
 * fails or stalls. One that stalls may still answer: it could hold the only good copy.
 */
export function firstAnswer<Node extends { id: string; suspect(): void }, Answer>(
  blobId: string,
  nodes: Node[],
  ask: (node: Node) => Promise<Answer>,
): Promise<Answer> {
  return new Promise((resolve, reject) => {
    const failures: Failure[] = [];
    let asked = 0;
    let isAnswered = false;
    let stall: NodeJS.Timeout | undefined;

    function askNext(): void {
      clearTimeout(stall);
      const node = nodes[asked];
      if (!node) {
        if (failures.length === asked) reject(unreadable(blobId, failures));
        return;
      }
      asked++;
      stall = setTimeout(() => {
        node.suspect();
        askNext();
      }, STALL_MS);
      ask(node).then(
        (answer) => {
          isAnswered = true;
          clearTimeout(stall);
          resolve(answer);
        },
        (error: unknown) => {
          failures.push({ node, error });
          if (!isAnswered) askNext();
        },
      );
    }

    askNext();
  });
}
