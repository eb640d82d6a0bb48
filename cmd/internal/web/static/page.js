// Keeps the answer in step with the form. The server renders everything: this
// fetches the page that the form would lead to, and swaps its answer in.

const typingPause = 450; // milliseconds
const maxQuery = 7000; // characters; proxies refuse much longer URLs

const form = document.querySelector("form.query");
let timer, pending;
let typing = false; // the last entry of the history is a draft, which the next one replaces

function filledFields() {
  return new URLSearchParams([...new FormData(form)].filter(([, value]) => value !== ""));
}

async function refresh({ submitted }) {
  clearTimeout(timer);
  pending?.abort();
  const { signal } = (pending = new AbortController());
  const fields = filledFields();
  const query = fields.toString();
  const posted = query.length > maxQuery;
  const address = form.getAttribute("action") + (query && !posted ? "?" + query : "");
  document.getElementById("answer").ariaBusy = "true";
  try {
    // The origin lacks any password that the page's own address has, which fetch would refuse.
    const response = await fetch(location.origin + address, posted ? { method: "POST", body: fields, signal } : { signal });
    show(response, await response.text());
  } catch {
    if (!signal.aborted) complain("The daemon cannot be reached.");
    return;
  }
  const same = address === location.pathname + location.search;
  history[typing || same ? "replaceState" : "pushState"](null, "", address);
  typing = !submitted;
  pointAtProblem(submitted);
}

function show(response, text) {
  const page = new DOMParser().parseFromString(text, "text/html");
  const answer = page.getElementById("answer");
  if (answer) {
    document.title = page.title;
    document.querySelector("nav").replaceWith(page.querySelector("nav")); // its links keep the tolerance
    replaceAnswer(answer);
  } else if (response.headers.get("Content-Type") === "application/json") {
    complain(JSON.parse(text).message); // one of the daemon's guards refused
  } else {
    complain(page.querySelector("[data-summary]")?.textContent ?? `The server answered with status ${response.status}.`);
  }
}

function complain(message) {
  const answer = Object.assign(document.createElement("div"), { id: "answer" });
  const problem = Object.assign(document.createElement("p"), { className: "problem", textContent: message });
  problem.dataset.summary = "";
  answer.append(problem);
  replaceAnswer(answer);
}

function replaceAnswer(answer) {
  document.getElementById("answer").replaceWith(answer);
  document.getElementById("status").textContent = answer.querySelector("[data-summary]")?.textContent ?? "";
}

// pointAtProblem marks the box at fault. It moves the caret only if the visitor has stopped typing.
function pointAtProblem(moveCaret) {
  const { input, offset } = document.getElementById("problem")?.dataset ?? {};
  for (const box of form.elements) {
    if (box.name && box.name === input) {
      box.setAttribute("aria-invalid", "true");
      box.setAttribute("aria-describedby", "problem");
      if (moveCaret) box.focus();
      if (moveCaret && offset) box.setSelectionRange(offset, offset);
    } else {
      box.removeAttribute("aria-invalid");
      box.removeAttribute("aria-describedby");
    }
  }
}

if (form) {
  form.addEventListener("input", () => {
    clearTimeout(timer);
    timer = setTimeout(refresh, typingPause, { submitted: false });
  });
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    const { name, value } = event.submitter ?? {};
    if (name) document.getElementById(name).value = value; // a button in an answer offers a value for a field
    refresh({ submitted: true });
  });
  form.addEventListener("keydown", (event) => {
    if (event.key === "Enter" && event.target.matches("textarea") && !event.shiftKey && !event.isComposing) {
      event.preventDefault();
      form.requestSubmit();
    }
  });
  document.addEventListener("keydown", (event) => {
    if (event.key === "/" && !event.target.matches("input, textarea") && !event.ctrlKey && !event.metaKey) {
      event.preventDefault();
      form.elements[0].focus();
      form.elements[0].select();
    }
  });
  window.addEventListener("popstate", () => location.reload());
}
