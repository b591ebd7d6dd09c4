/** Caches what depends only on an HTTP date, such as a signature. */
export function eachSecond<Value>(make: (now: Date) => Value): () => Value {
  let cached: { second: number; value: Value } | undefined;
  return () => {
    const second = Math.floor(Date.now() / 1000);
    if (cached?.second !== second) cached = { second, value: make(new Date(second * 1000)) };
    return cached.value;
  };
}
