/** What a verification mode asks for. */
export interface Expectation {
  readonly kind: 'times' | 'atLeast' | 'atMost' | 'only' | 'calls';
  readonly count: number;
  readonly description: string | undefined;
  readonly wait: { readonly kind: 'timeout' | 'afterDelay'; readonly ms: number } | undefined;
}
