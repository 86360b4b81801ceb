/** Attaches a value to an object, where only this record can see it. */
export interface Labels<T> {
  get(object: object): T | undefined;
  set(object: object, value: T): void;
}

/** A base class that gives back an object makes its subclass add its fields to that object. */
class Given {
  constructor(object: object) {
    return object;
  }
}

/** A WeakMap would do, but V8's quick collections keep all its values, and with them every mock of every test. */
export function createLabels<T>(): Labels<T> {
  class Labelled extends Given {
    #value: T | undefined;

    static get(object: object): T | undefined {
      return #value in object ? object.#value : undefined;
    }

    static set(object: object, value: T): void {
      (#value in object ? object : new Labelled(object)).#value = value;
    }
  }
  return Labelled;
}
