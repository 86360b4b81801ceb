import { expect } from 'chai';
import { withSession } from 'givenly';

interface Trial<Service> {
  readonly right: Service;
  /** Each is the service with one fault, and a part of the message that must give it away. */
  readonly bugs: Record<string, [NoInfer<Service>, string]>;
  /** The test that a user would write. */
  readonly test: (service: NoInfer<Service>) => Promise<void>;
}

/** Runs one test in a strict session: against the right service, and against each faulty one. */
export function trial<Service>(title: string, { right, bugs, test }: Trial<Service>): void {
  describe(title, () => {
    it('passes when it is right', () => withSession(() => test(right)));

    for (const [bug, [service, text]] of Object.entries(bugs)) {
      it(`fails when it ${bug}`, async () => {
        const message = await withSession(() => test(service)).then(
          () => 'The test passed.',
          (error: Error) => error.message,
        );
        expect(message).to.include(text).and.have.length.below(1500);
      });
    }
  });
}

/** The transport of every real client. */
export function offline(): never {
  throw new Error('These specs connect to nothing.');
}
