import type { EventEmitter } from 'node:events';
import { put } from '../../src/language/reflection.js';
import { during } from '../../src/model/activity.js';
import { capture, fileOfFrame, framesOf } from '../../src/model/call-sites.js';

/**
 * node:test pipes its reports to the standard streams, so their writes have none of its frames on the stack.
 * The streams that it pipes from are made to work as if nothing were mocked.
 */
export function keepReportersApart(): void {
  for (const destination of [process.stdout, process.stderr])
    destination.on('pipe', function onPipe(source: EventEmitter) {
      const callers = framesOf(capture(6, onPipe)).map(fileOfFrame);
      const piper = callers.find((file) => !/^(?:node:(?:events|internal\/streams\/.*))?$/.test(file));
      if (!piper?.startsWith('node:internal/test_runner/')) return;
      const emit = source.emit.bind(source);
      put(source, 'emit', (...event: Parameters<typeof emit>) => during('printing', () => emit(...event)));
    });
}
