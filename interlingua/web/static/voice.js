// Say a sentence with a voice of the browser's, or else have the server say it.

const NOTICE = 4000;
let sound, playing;

// Voices load only once they have been asked for.
window.speechSynthesis?.getVoices();

function notify() {
  const notice = document.querySelector("#notice");
  notice.textContent = notice.dataset.noVoice;
  setTimeout(() => (notice.textContent = ""), NOTICE);
}

function byBrowser({ speak: text, lang }) {
  const base = (tag) => tag.toLowerCase().split(/[-_]/)[0];
  // A remote voice would send the sentence over the network.
  const voices = (window.speechSynthesis?.getVoices() ?? []).filter(
    (voice) => voice.localService && base(voice.lang) === base(lang),
  );
  if (!voices.length) return false;
  // The usual region comes first, so that Chinese is not read by a Cantonese voice.
  const usual = `${base(lang)}-${new Intl.Locale(lang).maximize().region}`;
  const utterance = new SpeechSynthesisUtterance(text);
  utterance.voice = voices.find((voice) => voice.lang.replace("_", "-") === usual) ?? voices[0];
  utterance.lang = utterance.voice.lang;
  utterance.rate = 0.9;
  speechSynthesis.cancel();
  speechSynthesis.speak(utterance);
  return true;
}

async function byServer({ domain, from, sentence, lang }) {
  if (!sentence) return false;
  try {
    const response = await fetch("/api/speak", {
      method: "POST",
      headers: { "Content-Type": "application/json" },
      body: JSON.stringify({ domain, from, to: lang, text: sentence }),
    });
    if (!response.ok) return false;
    sound ??= new AudioContext();
    const buffer = await sound.decodeAudioData(await response.arrayBuffer());
    playing?.stop();
    playing = new AudioBufferSourceNode(sound, { buffer });
    playing.connect(sound.destination);
    playing.start();
    sound.resume();
    return true;
  } catch {
    return false;
  }
}

// Whether there was a voice. Without one the page says so, unless nobody asked to hear it.
export async function speak(data, { quietly = false } = {}) {
  const isHeard = byBrowser(data) || (await byServer(data));
  if (!isHeard && !quietly) notify();
  return isHeard;
}
