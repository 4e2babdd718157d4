// The pages are plain forms. This adds speech, focus, and the workbench's translation while typing.

import { speak } from "./voice.js";

const PAUSE = 90;

function translateWhileTyping(form) {
  const { text, domain, from, to } = form.elements;
  const live = form.querySelector("#live");
  const [settled, tail] = form.querySelector("#caption").children;
  const words = form.querySelector("#next-words");
  let timer, request;

  function button({ word, text: continued }) {
    const element = document.createElement("button");
    Object.assign(element, { type: "button", textContent: word, disabled: !continued });
    element.addEventListener("click", () => {
      text.value = continued;
      text.focus();
      update();
    });
    return element;
  }

  async function update() {
    request?.abort();
    request = new AbortController();
    try {
      const response = await fetch("/api/suggest", {
        method: "POST",
        headers: { "Content-Type": "application/json" },
        body: JSON.stringify({ domain: domain.value, from: from.value, to: to.value, text: text.value }),
        signal: request.signal,
      });
      const preview = await response.json();
      live.hidden = !response.ok;
      if (!response.ok) return;
      settled.parentElement.lang = to.value;
      settled.textContent = preview.translation.slice(0, preview.translation.length - preview.tail.length);
      tail.textContent = preview.tail;
      words.replaceChildren(...preview.next_words.map(button));
    } catch (error) {
      if (error.name !== "AbortError") live.hidden = true;
    }
  }

  function schedule(event) {
    clearTimeout(timer);
    // Letters that an input method is still composing are not words yet.
    if (!event.isComposing) timer = setTimeout(update, PAUSE);
  }

  text.addEventListener("input", schedule);
  text.addEventListener("compositionend", schedule);
  form.addEventListener("keydown", (event) => {
    const stops = [text, ...words.querySelectorAll(":enabled")];
    const at = stops.indexOf(event.target);
    const step = { ArrowDown: 1, ArrowUp: -1, ...(at > 0 && { ArrowRight: 1, ArrowLeft: -1 }) }[event.key];
    if (at < 0 || !step || event.isComposing) return;
    event.preventDefault();
    stops[at + step]?.focus();
  });
}

for (const button of document.querySelectorAll("[data-speak]")) {
  button.addEventListener("click", () => speak(button.dataset));
}

// The Enter that ends a composition sends no form. Safari reports it after the composition, with this key code.
document.addEventListener("keydown", (event) => {
  if (event.key === "Enter" && !event.isComposing && event.keyCode === 229) event.preventDefault();
});

// A second Enter while the answer is being judged would record a second review.
for (const form of document.querySelectorAll("form[method=post]")) {
  form.addEventListener("submit", (event) => (form.ariaBusy ? event.preventDefault() : (form.ariaBusy = "true")));
  addEventListener("pageshow", () => (form.ariaBusy = null));
}

// A choice made with a pointer applies at once. The keyboard passes through options, so it needs the button.
for (const select of document.querySelectorAll(".picker select")) {
  let isPointed = false;
  select.addEventListener("pointerdown", () => (isPointed = true));
  select.addEventListener("keydown", () => (isPointed = false));
  select.addEventListener("change", () => {
    if (!isPointed) return;
    if (select.form.elements.text && select.name !== "to") select.form.elements.text.value = "";
    select.form.submit();
  });
}

for (const drawing of document.querySelectorAll(".drawing > svg")) {
  // A wide drawing shrinks to fit, but only while it stays readable. After that it scrolls.
  drawing.style.minWidth = `${0.72 * drawing.getAttribute("width")}px`;
  drawing.parentElement.scrollLeft = (drawing.parentElement.scrollWidth - drawing.parentElement.clientWidth) / 2;
}

const entry = document.querySelector("input[autofocus]");
entry?.setSelectionRange(entry.value.length, entry.value.length);
document.querySelector("#next")?.focus({ preventScroll: !document.querySelector(".dialogue") });

const bench = document.querySelector("form[data-live]");
if (bench) translateWhileTyping(bench);
