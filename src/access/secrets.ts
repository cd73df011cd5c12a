/** As Spark writes it. */
const MASK = '*********(redacted)';

const SECRET_WORD =
  /secret|passw(?:or)?d|passphrase|token|credential|(?:access|account|api|private|encryption)[._-]?key/i;
const PASSWORD_IN_URL = /:\/\/[^\s/:@]*:[^\s/@]+@/;
const CIPHER_CALL = /aes_(?:en|de)crypt/i;

/** A comment, a quoted text, a name, or any other character. A quote that is never closed runs to the end. */
const SQL_TOKEN =
  /--[^\n]*|\/\*.*?(?:\*\/|$)|(\$\w*\$).*?(?:\1|$)|'(?:[^'\\]+|\\.?|'')*'?|"(?:[^"\\]+|\\.?|"")*"?|`[^`]*`?|\w[\w.:-]*|\s+|./gs;
const STRING_TOKEN = /^(?:['"]|\$\w*\$)/;
const NAME_TOKEN = /^(['"`]?)[\w.:-]+\1$/;
/** What may stand between a name and its value, a string's prefix included. */
const CONNECTIVE = /^(?:\s+|[=>,]|to|default|string|[erx]|--.*|\/\*.*)$/is;

export function isSecretName(name: string): boolean {
  return SECRET_WORD.test(name);
}

export function holdsPassword(url: string): boolean {
  return PASSWORD_IN_URL.test(url);
}

/** Hides the secrets in `text`, which is SQL or, with `name`, the value of that option or setting. */
export function maskSecrets(text: string, name?: string): string {
  if (name !== undefined) return isSecretName(name) || mentionsSecret(text) ? MASK : text;
  return mentionsSecret(text) || CIPHER_CALL.test(text) ? maskedSql(text) : text;
}

function mentionsSecret(text: string): boolean {
  return SECRET_WORD.test(text) || holdsPassword(text);
}

/** Works on tokens, since the text may be in either dialect, cut short, or not valid at all. */
function maskedSql(sql: string): string {
  const hidesAllStrings = CIPHER_CALL.test(sql);
  let masked = '';
  let statementWord: string | undefined;
  let followsSecretName = false;
  let isInSetValue = false;
  for (const [token] of sql.matchAll(SQL_TOKEN)) {
    if (token === ';') [statementWord, followsSecretName, isInSetValue] = [undefined, false, false];
    if (isInSetValue) continue;
    const isString = STRING_TOKEN.test(token);
    if (CONNECTIVE.test(token)) {
      masked += mentionsSecret(token) ? `/* ${MASK} */` : token;
    } else if (followsSecretName && statementWord === 'set') {
      // The value of SET needs no quotes, and runs to the end of the statement.
      masked += MASK;
      isInSetValue = true;
    } else if (isString && (followsSecretName || hidesAllStrings || carriesSecret(token))) {
      masked += `'${MASK}'`;
      followsSecretName = false;
    } else {
      masked += token;
      followsSecretName = NAME_TOKEN.test(token) && isSecretName(token);
      if (/^(?:set|begin|then|else|do)$/i.test(token) && statementWord !== 'update')
        statementWord = token.toLowerCase();
      if (token !== ';') statementWord ??= token.toLowerCase();
    }
  }
  return masked.replace(new RegExp(PASSWORD_IN_URL, 'g'), `://${MASK}@`);
}

/** A string such as a connection's URL or an inner statement, and not the bare name of an option. */
function carriesSecret(token: string): boolean {
  return !NAME_TOKEN.test(token) && mentionsSecret(token);
}
