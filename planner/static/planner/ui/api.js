// Calls to /api/v1/, which docs/api.md describes.

/** Its `message` is a sentence to show, and `answer` is the whole body. */
class ApiError extends Error {
  constructor(status, answer) {
    super(answer.detail);
    Object.assign(this, { status, answer, code: answer.code });
  }
}

async function call(method, path, body) {
  const headers = { "X-CSRFToken": csrfToken() };
  if (body && !(body instanceof FormData)) {
    headers["Content-Type"] = "application/json";
    body = JSON.stringify(body);
  }
  const response = await fetch(`/api/v1/${path}`, { method, headers, body }).catch(() => {
    throw new ApiError(0, { code: "offline", detail: "The server cannot be reached. Try again in a moment." });
  });
  if (response.status === 204) return null;
  if (response.status === 401) location.assign(`/sign-in/?next=${encodeURIComponent(location.pathname)}`);
  const answer = await response.json().catch(() => null);
  if (response.ok && answer) return answer;
  const detail = `The server could not do that (error ${response.status}). Try again.`;
  throw new ApiError(response.status, { detail, ...answer });
}

/** The cookie comes first, because signing in again in another tab renews it. */
function csrfToken() {
  return document.cookie.match(/\bcsrftoken=(\w+)/)?.[1] ?? document.querySelector("meta[name=csrf-token]")?.content;
}

export const api = {
  get: (path) => call("GET", path),
  post: (path, body = {}) => call("POST", path, body),
  put: (path, body) => call("PUT", path, body),
  patch: (path, body) => call("PATCH", path, body),
  delete: (path) => call("DELETE", path),
};

export const openPlan = (plan, tab = "") => location.assign(`/plans/${plan.id}/${tab && `#${tab}`}`);

/** Stores a new plan. `problem` is a File, or a problem as JSON. */
export function createPlan(problem, { team, title, start } = {}) {
  const form = new FormData();
  form.set("file", problem instanceof File ? problem : new File([JSON.stringify(problem)], "plan.json"));
  for (const [name, value] of Object.entries({ team, title, start })) if (value) form.set(name, value);
  return api.post("plans/", form);
}
