/** `OrderRepository` gives `orderRepository`, and `HTTPClient` gives `httpClient`. */
export function instanceName(className: unknown, fallback: string): string {
  if (typeof className !== 'string' || className === '') return fallback;
  const [start = ''] = /^[A-Z](?:[A-Z]*(?![a-z]))?/.exec(className) ?? [];
  return start.toLowerCase() + className.slice(start.length);
}
