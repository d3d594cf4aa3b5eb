/** Remembers the answer for each key, undefined included. */
export function cached<T, Key = string>(make: (key: Key) => T): (key: Key) => T {
  const answers = new Map<Key, T>();
  return (key) => {
    if (!answers.has(key)) answers.set(key, make(key));
    return answers.get(key) as T;
  };
}

export function once<T>(make: () => T): () => T {
  let answer: [T] | undefined;
  return () => (answer ??= [make()])[0];
}
