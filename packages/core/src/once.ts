/** Does the work on the first call, and remembers the answer. */
export function once<T extends object>(work: () => T): () => T {
  let answer: T | undefined;
  return () => {
    answer ??= work();
    return answer;
  };
}
