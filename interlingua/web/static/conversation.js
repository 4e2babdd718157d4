// A turn is said back to its speaker first. Only when they agree does the other person see and hear it.

const speakers = [...document.querySelectorAll(".speaker")];
let sound;

async function post(path, body) {
  const headers = { "Content-Type": "application/json" };
  const response = await fetch(path, { method: "POST", headers, body: JSON.stringify(body) });
  if (!response.ok) throw new Error((await response.json()).error);
  return response;
}

async function sayAloud(query, translation) {
  // A remote voice would send the sentence over the network. The usual region keeps Chinese from a Cantonese voice.
  const wanted = new Intl.Locale(query.to).maximize();
  const tag = (voice) => voice.lang.replace("_", "-");
  const voices = (window.speechSynthesis?.getVoices() ?? []).filter(
    (voice) => voice.localService && tag(voice).split("-")[0] === wanted.language,
  );
  if (voices.length) {
    const voice = voices.find((each) => tag(each) === `${wanted.language}-${wanted.region}`) ?? voices[0];
    return speechSynthesis.speak(Object.assign(new SpeechSynthesisUtterance(translation), { voice, lang: voice.lang }));
  }
  sound ??= new AudioContext();
  const file = await (await post("/api/speak", query)).arrayBuffer();
  const source = new AudioBufferSourceNode(sound, { buffer: await sound.decodeAudioData(file) });
  source.connect(sound.destination);
  source.start();
}

function line(className, textContent, lang) {
  return Object.assign(document.createElement("p"), { className, textContent, lang, dir: "auto" });
}

for (const [number, form] of speakers.entries()) {
  const { domain, from, to, partly, rejected, noVoice } = form.dataset;
  const { said, confirm, change } = form.elements;
  const [warning, proposal, understood] = [".warning", ".proposal", ".understood"].map((name) => form.querySelector(name));
  let turn = null;

  function withdraw() {
    turn = null;
    proposal.hidden = true;
    warning.textContent = "";
  }

  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    withdraw();
    const own = (turn = { query: { domain, from, to, text: said.value } });
    try {
      const translate = async (to) => (await post("/api/translate", { ...own.query, to })).json();
      const [back, across] = await Promise.all([translate(from), translate(to)]);
      if (turn !== own) return;
      if (!back.translation || !across.translation) return (warning.textContent = rejected);
      if (back.status !== "full" || across.status !== "full") {
        // Spans count code points.
        const left = across.skipped.map((span) => [...across.text].slice(...span).join(""));
        const lost = [...left, ...(across.untranslated ?? [])];
        warning.textContent = lost.length ? `${partly} (${lost.join(", ")})` : partly;
      }
      own.translation = across.translation;
      understood.textContent = back.translation;
      proposal.hidden = false;
      confirm.focus();
    } catch (error) {
      if (turn === own) warning.textContent = error.message;
    }
  });

  confirm.addEventListener("click", () => {
    const { query, translation } = turn;
    const item = Object.assign(document.createElement("li"), { className: form.id });
    item.append(line("translation", translation, to), line("original", understood.textContent, from));
    document.querySelector("#turns").append(item);
    withdraw();
    said.value = "";
    speakers[1 - number].elements.said.focus();
    item.scrollIntoView({ block: "nearest" });
    sayAloud(query, translation).catch(() => (warning.textContent = noVoice));
  });
  change.addEventListener("click", () => (withdraw(), said.select(), said.focus()));
  said.addEventListener("input", withdraw);
}
