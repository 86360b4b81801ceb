import { ERASED, type Call, type Layer, type Layered } from '../model.js';
import { currentSession } from '../sessions/current.js';
import { layerOf } from '../sessions/layers.js';
import { state } from '../state.js';

interface Turns extends Layer {
  taken: number;
  /** The latest calls, which may yet turn out to be a rehearsal. */
  recent: Call[];
}

/** Numbers the calls of an answer that keeps count. A rehearsal takes no turn, and a session's turns end with it. */
export function countTurns(): (call: Call) => number {
  const base: Turns = { session: undefined, taken: 0, recent: [] };
  const layers: Layered<Turns> = { base, active: base };
  return (call) => {
    const turns = layerOf(layers, currentSession(call.member.double.session), (from, session) => ({
      ...from,
      session,
      recent: [...from.recent],
    }));
    while ((turns.recent.at(-1)?.flags ?? 0) & ERASED) {
      turns.recent.pop();
      turns.taken--;
    }
    if (state.depth <= 1) turns.recent.length = 0;
    turns.recent.push(call);
    return turns.taken++;
  };
}
