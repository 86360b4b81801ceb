import type { Layer, Layered, Session } from '../model.js';

type Fork<L> = (from: L, session: Session) => L;

/**
 * A session's own copy of some state, forked from its parent's on first use. Dropping the copies
 * undoes a test, and concurrent tests that share a mock never see each other's calls.
 */
export function layerOf<L extends Layer>(holder: Layered<L>, session: Session | undefined, fork: Fork<L>): L {
  if (holder.active.session === session) return holder.active;
  if (!session) return (holder.active = holder.base);
  let layer = session.layers.get(holder) as L | undefined;
  if (!layer) {
    layer = fork(inherited(holder, session.parent), session);
    session.layers.set(holder, layer);
  }
  return (holder.active = layer);
}

function inherited<L extends Layer>(holder: Layered<L>, session: Session | undefined): L {
  return session
    ? ((session.layers.get(holder) as L | undefined) ?? inherited(holder, session.parent))
    : holder.base;
}

export function dropLayers(session: Session): void {
  for (const holder of session.layers.keys()) holder.active = holder.base;
  session.layers.clear();
}
