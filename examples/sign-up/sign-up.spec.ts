import { expect } from 'chai';
import { any, Captor, endsWith, given, InjectMocks, Mock, never, Spy, then } from 'givenly';
import { Accounts, SignUp, Tokens, type Account, type Mailer } from './sign-up.js';

class Fixture {
  @Mock(Accounts) accounts!: Accounts;
  @Mock() mailer!: Mailer;
  @Spy(() => new Tokens()) tokens!: Tokens;
  @Captor() added!: Captor<Account>;
  baseUrl = 'https://shop.example';
  @InjectMocks(SignUp, 'accounts', 'mailer', 'tokens', 'baseUrl') signUp!: SignUp;
}

describe('sign-up', () => {
  it('mails the token that it stored', async () => {
    const { accounts, mailer, added, signUp } = new Fixture();
    given(accounts.exists('ada@example.com')).willResolve(false);

    await signUp.register('ada@example.com');

    then(accounts).should().add(added.capture());
    then(mailer)
      .should()
      .send('ada@example.com', endsWith(`https://shop.example/confirm/${added.value.token}`));
  });

  it('spends no token on an address that is taken', async () => {
    const { accounts, mailer, tokens, signUp } = new Fixture();
    given(accounts.exists(any())).willResolve(true);

    const isRegistered = await signUp.register('ada@example.com');

    expect(isRegistered).to.equal(false);
    then(tokens).should(never()).next();
    then(mailer).shouldHaveNoInteractions();
  });
});
