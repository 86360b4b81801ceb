import fs from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { expect } from 'chai';
import { any, given, mockStatic, only, then, withSession } from 'givenly';

it("a mocked node:path answers the test's code, and leaves Node's fs working", () =>
  withSession(() => {
    const real = fs.realpathSync(tmpdir());
    mockStatic(path);
    given(path.resolve(any())).willReturn('/shop');

    expect([fs.existsSync(tmpdir()), fs.realpathSync(tmpdir())]).to.deep.equal([true, real]);
    expect(path.resolve('.')).to.equal('/shop');
    then(path).should(only()).resolve('.');
  }));
