// The form of `coaxcad view`, and its talk with the server.

const form = byId("design");
const fields = [...form.elements].filter((control) => control.name);
const socket = new WebSocket(`ws://${location.host}/live`);
const send = (message) => socket.send(JSON.stringify(message));
const say = (text) => write(byId("status"), text);
let serial = 0; // of the newest edit; answers to older ones are dropped
let waiting = null;
let pause = null;

/** Messages put `commands` between backticks. */
function write(place, text) {
  place.replaceChildren(...text.split(/`([^`]+)`/).map((run, n) => (n % 2 ? element("code", {}, run) : run)));
}

function showProblems(problems) {
  for (const field of fields) {
    const own = problems.filter(({ keys }) => keys.includes(field.name));
    field.ariaInvalid = String(own.length > 0);
    write(field.nextElementSibling, own.map(({ message }) => message).join("\n"));
  }
  // A message whose fields are all folded away, or that has none, stands under the first two.
  const seen = ({ keys }) => keys.some((key) => form.elements[key] && !form.elements[key].closest("details:not([open])"));
  write(byId("problems"), problems.filter((problem) => !seen(problem)).map(({ message }) => message).join("\n"));
  document.body.classList.toggle("stale", problems.length > 0);
  for (const button of form.querySelectorAll("button")) button.disabled = problems.length > 0;
}

const handlers = {
  form({ values }) {
    for (const field of fields) field.value = values[field.name];
  },
  problems: ({ problems }) => showProblems(problems),
  figures({ name, headline, report, chosen, standing_wave }) {
    showProblems([]);
    byId("name").textContent = document.title = name;
    byId("headline").innerHTML = headline;
    byId("advice").ariaBusy = "true";
    clearTimeout(pause);
    pause = setTimeout(() => send({ kind: "advice" }), 300);
    wave.show(standing_wave);
    byId("report").innerHTML = report;
    for (const field of fields) field.placeholder = field.name in chosen ? `auto: ${chosen[field.name]}` : "";
  },
  model({ model, parts }) {
    byId("parts").innerHTML = parts;
    // Drawing takes a while, so only the newest model that has arrived by then is drawn.
    if (!waiting) stage.then((ready) => setTimeout(() => (ready.show(waiting), (waiting = null)))).catch(giveUp);
    waiting = model;
  },
  advice: ({ advice }) => Object.assign(byId("advice"), { innerHTML: advice, ariaBusy: "false" }),
  status: ({ text }) => say(text),
};

socket.onmessage = ({ data }) => {
  const message = JSON.parse(data);
  if ((message.serial ?? serial) === serial) handlers[message.kind](message);
};
socket.onclose = () => {
  for (const control of form.elements) control.disabled = true;
  byId("problems").textContent = "coaxcad view has stopped. Start it again, and open the address that it gives.";
};
form.onsubmit = (event) => event.preventDefault();
form.oninput = ({ target }) => {
  if (!target.name) return;
  say("");
  send({ kind: "edit", serial: ++serial, key: target.name, value: target.value });
};
byId("save").onclick = () => send({ kind: "save" });
byId("revise")?.addEventListener("click", () => {
  say("Writing the revision…");
  send({ kind: "revise", note: byId("note").value });
});
byId("download").onclick = async () => {
  say("Building the package…");
  const response = await fetch("package.zip");
  if (!response.ok) return say(await response.text());
  const href = URL.createObjectURL(await response.blob());
  element("a", { href, download: decodeURIComponent(response.headers.get("X-Name")) }).click();
  const findings = Number(response.headers.get("X-Findings"));
  say(findings ? `Downloaded. Its index.html lists ${findings} faults in the drawings.` : "Downloaded.");
};
