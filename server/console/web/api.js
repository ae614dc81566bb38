// Calls the server's JSON gateway.

const TOKEN_KEY = 'graphkin-token';
const MAX_REMEMBERED_CHARACTERS = 8_000_000;

export class ApiError extends Error {
  /**
   * @param {string} status A gRPC code, such as "NOT_FOUND".
   * @param {string} message
   */
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

/**
 * Answers by request, the least recently used first.
 * @type {Map<string, string>}
 */
const remembered = new Map();

/** The token lasts as long as the tab, and is never part of the address. */
export const token = () => sessionStorage.getItem(TOKEN_KEY) ?? '';

/** @param {string} text Empty for none. */
export function setToken(text) {
  sessionStorage.setItem(TOKEN_KEY, text);
  remembered.clear();
}

/**
 * @param {Response} response
 * @param {string} text
 */
function errorOf(response, text) {
  if (!response.headers.get('Content-Type')?.startsWith('application/json')) {
    return new ApiError('UNAVAILABLE', `something on the way to the server answered with HTTP ${response.status}`);
  }
  const {status, message} = JSON.parse(text).error;
  return new ApiError(status, message);
}

/**
 * @param {string} method
 * @param {object} request
 * @param {AbortSignal} signal
 */
async function post(method, request, signal) {
  const headers = new Headers({'Content-Type': 'application/json'});
  if (token()) headers.set('Authorization', `Bearer ${token()}`);
  /** @returns {Promise<never>} */
  const fail = () => {
    // A view that has been left waits for good, and so shows no failure.
    if (signal.aborted) return new Promise(() => {});
    throw new ApiError('UNAVAILABLE', 'the server does not answer');
  };
  const options = {method: 'POST', headers, body: JSON.stringify(request), signal};
  const response = await fetch(`/graphkin.v1.${method}`, options).catch(fail);
  const text = await response.text().catch(fail);
  if (!response.ok) throw errorOf(response, text);
  return text;
}

/**
 * @param {string} key
 * @param {string} answer
 */
function remember(key, answer) {
  remembered.delete(key);
  remembered.set(key, answer);
  let size = [...remembered].reduce((sum, entry) => sum + entry[0].length + entry[1].length, 0);
  for (const [oldKey, oldAnswer] of remembered) {
    if (size <= MAX_REMEMBERED_CHARACTERS) break;
    remembered.delete(oldKey);
    size -= oldKey.length + oldAnswer.length;
  }
}

/**
 * @param {AbortSignal} signal
 * @returns {Api.Call}
 */
export function connect(signal) {
  return async (method, request) => JSON.parse(await post(method, request, signal));
}

/**
 * Remembers answers until the dataset changes, so that opening a hit or going
 * back does not search again.
 * @param {Api.Dataset} dataset
 * @param {AbortSignal} signal
 * @returns {Api.Call}
 */
export function connectTo(dataset, signal) {
  return async (method, request) => {
    const key = JSON.stringify([dataset, method, request]);
    const answer = remembered.get(key) ?? await post(method, request, signal);
    remember(key, answer);
    return JSON.parse(answer);
  };
}
