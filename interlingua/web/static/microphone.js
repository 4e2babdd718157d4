// The buttons of templates/microphone.html. Sound goes to this server alone, never to the browser's speech service.

const LONGEST = 29_000;
// After speech, this much quiet ends the recording. Quiet is a share of the loudest level so far.
const PAUSE = 1500;
const SPEECH = 0.02;
const QUIET = 0.15;
const TICK = 50;
const NOTICE = 8000;

const status = Object.assign(document.createElement("p"), { id: "microphone-status", role: "status" });
document.body.append(status);
let fading;
// The turn under way, since there is one microphone for all buttons.
let turn = null;

function tell(text, { stays = false } = {}) {
  clearTimeout(fading);
  status.textContent = text;
  if (!stays) fading = setTimeout(() => (status.textContent = ""), NOTICE);
}

async function record(stream, button) {
  const recorder = new MediaRecorder(stream);
  const context = new AudioContext();
  const analyser = context.createAnalyser();
  context.createMediaStreamSource(stream).connect(analyser);
  const samples = new Float32Array(analyser.fftSize);
  const began = performance.now();
  let loudest = 0;
  let lastLoud = began;
  const stop = (turn.stop = () => recorder.state === "inactive" || recorder.stop());
  const meter = setInterval(() => {
    const now = performance.now();
    analyser.getFloatTimeDomainData(samples);
    const level = Math.hypot(...samples) / Math.sqrt(samples.length);
    loudest = Math.max(loudest, level);
    if (loudest < SPEECH || level > QUIET * loudest) lastLoud = now;
    button.style.setProperty("--level", level / Math.max(loudest, SPEECH));
    if (now - lastLoud > PAUSE || now - began > LONGEST) stop();
  }, TICK);
  try {
    return await new Promise((resolve, reject) => {
      recorder.ondataavailable = (event) => resolve(event.data);
      recorder.onerror = (event) => reject(event.error);
      recorder.start();
      button.ariaPressed = "true";
      tell(button.dataset.listening, { stays: true });
    });
  } finally {
    clearInterval(meter);
    context.close();
  }
}

async function recognise(sound, button) {
  const { domain, lang, verbatim } = button.dataset;
  const query = new URLSearchParams({ domain, lang, verbatim: verbatim !== undefined });
  const response = await fetch(`/api/audio?${query}`, { method: "POST", body: sound });
  const heard = await response.json();
  if (!response.ok) throw new Error(heard.error);
  return heard;
}

async function listen(button) {
  const words = button.dataset;
  let stream, sound;
  try {
    // A page that is not on localhost or HTTPS has no mediaDevices.
    stream = await navigator.mediaDevices.getUserMedia({ audio: true });
    sound = await record(stream, button);
  } catch (error) {
    return tell(error.name === "NotAllowedError" ? words.refused : words.missing);
  } finally {
    stream?.getTracks().forEach((track) => track.stop());
    button.ariaPressed = "false";
  }
  if (turn.isCancelled) return tell("");
  button.ariaBusy = "true";
  tell(words.recognising, { stays: true });
  const heard = await recognise(sound, button);
  if (turn.isCancelled) return tell("");
  tell(heard.text ? "" : words.nothing);
  const field = document.getElementById(words.microphone);
  if (!heard.text || !field) return;
  field.value = heard.text;
  field.focus();
  field.dispatchEvent(new Event("input", { bubbles: true }));
  if (words.submit !== undefined) field.form.requestSubmit();
}

document.addEventListener("click", async (event) => {
  const button = event.target.closest("[data-microphone]");
  if (!button) return;
  if (turn) return turn.stop?.();
  turn = {};
  try {
    await listen(button);
  } catch (error) {
    tell(`${button.dataset.failed} ${error.message}`);
  } finally {
    turn = button.ariaBusy = null;
  }
});

document.addEventListener("keydown", (event) => {
  if (event.key !== "Escape" || !turn) return;
  turn.isCancelled = true;
  turn.stop?.();
});

for (const button of document.querySelectorAll("[data-microphone]")) button.hidden = false;
