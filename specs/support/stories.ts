import { argThat, withSession } from 'givenly';

/** A spec that runs in a strict session. */
export const strict = (story) => () => withSession(story);

export const range = (count, start = 0) => Array.from({ length: count }, (_, index) => start + index);

/** A matcher whose predicate throws on the shop's users, who have no profile. */
export const broken = () => argThat((user) => user.profile.age > 18);
