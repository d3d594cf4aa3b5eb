interface Store<Key, T> {
  has(key: Key): boolean;
  get(key: Key): T | undefined;
  set(key: Key, answer: T): unknown;
}

function keptIn<Key, T>(answers: Store<Key, T>, make: (key: Key) => T): (key: Key) => T {
  return (key) => {
    if (!answers.has(key)) answers.set(key, make(key));
    return answers.get(key) as T;
  };
}

/** Remembers the answer for each key, undefined included. */
export function cached<T, Key = string>(make: (key: Key) => T): (key: Key) => T {
  return keptIn(new Map<Key, T>(), make);
}

/** The same for objects, whose answers go when they do. */
export function weaklyCached<T, Key extends object>(make: (key: Key) => T): (key: Key) => T {
  return keptIn(new WeakMap<Key, T>(), make);
}

export function once<T>(make: () => T): () => T {
  let answer: [T] | undefined;
  return () => (answer ??= [make()])[0];
}
