const form = byId("design");
const fields = [...form.elements].filter((element) => element.name);
const socket = new WebSocket(`ws://${location.host}/live`);
const send = (message) => socket.send(JSON.stringify(message));
const say = (text) => (byId("status").textContent = text);
let serial = 0; // of the newest edit; answers to older ones are dropped
let waiting = null;

function showProblems(problems) {
  for (const field of fields) {
    const own = problems.filter(({ keys }) => keys.includes(field.name));
    field.ariaInvalid = String(own.length > 0);
    field.nextElementSibling.textContent = own.map(({ message }) => message).join("\n");
  }
  // A message whose fields are all folded away, or that has none, stands under the first two.
  const seen = ({ keys }) => keys.some((key) => form.elements[key] && !form.elements[key].closest("details:not([open])"));
  byId("problems").textContent = problems.filter((problem) => !seen(problem)).map(({ message }) => message).join("\n");
  byId("download").disabled = byId("save").disabled = problems.length > 0;
}

const handlers = {
  form({ values }) {
    for (const field of fields) field.value = values[field.name];
  },
  problems: ({ problems }) => showProblems(problems),
  figures({ name, summary, warnings, report, chosen }) {
    showProblems([]);
    byId("name").textContent = document.title = name;
    byId("summary").textContent = summary;
    byId("warnings").textContent = warnings;
    byId("report").innerHTML = report;
    for (const field of fields) field.placeholder = field.name in chosen ? `auto: ${chosen[field.name]}` : "";
  },
  model({ model, parts }) {
    byId("parts").innerHTML = parts;
    // Drawing takes a while, so only the newest model that has arrived by then is drawn.
    if (!waiting) stage.then((ready) => setTimeout(() => (ready.show(waiting), (waiting = null)))).catch(giveUp);
    waiting = model;
  },
  status: ({ text }) => say(text),
};

socket.onmessage = ({ data }) => {
  const message = JSON.parse(data);
  if ((message.serial ?? serial) === serial) handlers[message.kind](message);
};
socket.onclose = () => {
  for (const element of form.elements) element.disabled = true;
  byId("problems").textContent = "coaxcad view has stopped. Start it again, and open the address that it gives.";
};
form.onsubmit = (event) => event.preventDefault();
form.oninput = ({ target }) => {
  say("");
  send({ kind: "edit", serial: ++serial, key: target.name, value: target.value });
};
byId("save").onclick = () => send({ kind: "save" });
byId("download").onclick = async () => {
  say("Building the package…");
  const response = await fetch("package.zip");
  if (!response.ok) return say(await response.text());
  const href = URL.createObjectURL(await response.blob());
  Object.assign(document.createElement("a"), { href, download: decodeURIComponent(response.headers.get("X-Name")) }).click();
  const findings = Number(response.headers.get("X-Findings"));
  say(findings ? `Downloaded. Its index.html lists ${findings} faults in the drawings.` : "Downloaded.");
};
