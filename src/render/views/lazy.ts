export type View = Record<string, unknown>;

/**
 * An object whose fields are worked out when a template reads them, which is how reads are noticed.
 * They pass for own properties, since nunjucks' `sort` and `groupby` ignore inherited ones.
 */
export function lazyObjects<Subject extends object>(
  read: (subject: Subject, name: string) => unknown,
  names: (subject: Subject) => string[],
): (subject: Subject) => View {
  const handler: ProxyHandler<{ subject: Subject }> = {
    get: ({ subject }, name) => (typeof name === "string" ? read(subject, name) : undefined),
    has: ({ subject }, name) => names(subject).includes(name as string),
    ownKeys: ({ subject }) => names(subject),
    getOwnPropertyDescriptor: ({ subject }, name) =>
      names(subject).includes(name as string)
        ? { enumerable: true, configurable: true, get: () => read(subject, name as string) }
        : undefined,
    set: () => false,
  };
  return (subject) => new Proxy({ subject }, handler);
}
