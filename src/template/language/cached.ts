/** For work on texts that a file repeats many times, as it does labels and units. */
export function cached<T>(derive: (text: string) => T): (text: string) => T {
  const results = new Map<string, T>();
  return (text) => {
    let result = results.get(text);
    if (result === undefined) results.set(text, (result = derive(text)));
    return result;
  };
}
