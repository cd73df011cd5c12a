import type { TargetedSubmitEvent, VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { failureFrom, requestJson, sentenceOf, token } from '../requests.ts';

export function Login(): VNode {
  const [refusal, setRefusal] = useState<string>();
  const userField = useRef<HTMLInputElement>(null);
  useEffect(() => userField.current?.focus(), []);

  async function logIn(event: TargetedSubmitEvent<HTMLFormElement>): Promise<void> {
    event.preventDefault();
    try {
      const fields = Object.fromEntries(new FormData(event.currentTarget));
      token.value = (await requestJson<{ token: string }>('login', fields)).token;
      // Nothing that another user saw in this tab is left.
      location.reload();
    } catch (thrown) {
      setRefusal(sentenceOf(failureFrom(thrown)));
    }
  }

  return (
    <main class="login">
      <form class="card" onSubmit={logIn}>
        <img src="assets/icon.svg" alt="" />
        <h1>Log in to Firesteel</h1>
        <label>
          User
          <input ref={userField} name="user" autocomplete="username" autocapitalize="off" required />
        </label>
        <label>
          Password
          <input name="password" type="password" autocomplete="current-password" required />
        </label>
        {refusal && (
          <p class="danger" role="alert">
            {refusal}
          </p>
        )}
        <button type="submit" class="button primary">
          Log in
        </button>
      </form>
    </main>
  );
}
